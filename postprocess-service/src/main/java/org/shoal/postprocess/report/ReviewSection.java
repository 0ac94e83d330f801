package org.shoal.postprocess.report;

import java.util.List;
import java.util.stream.IntStream;
import org.shoal.formats.Session;
import org.shoal.model.correction.SignOff;
import org.shoal.model.trajectory.Finding;

/** The report's part on what people have decided. {@code findings} are numbered as a corrections file names them. */
record ReviewSection(String state, String meaning, String by, String at, List<Line> findings, List<String> exclusions) {

    record Line(String arena, String reason, String outcome) {}

    static ReviewSection of(Session session) {
        SignOff signOff = session.signOff();
        List<Finding> findings = session.tracking().appraisal().findings().stream()
                .filter(finding -> !finding.isNotice())
                .toList();
        return new ReviewSection(
                signOff.state().word(),
                switch (signOff.state()) {
                    case NONE -> "Nobody has signed this result off.";
                    case PARTLY -> "Some findings or doubtful moments are still open.";
                    case ACCEPTED -> "Every finding and doubtful moment has been settled.";
                    case EXCLUDED -> "All animals are excluded.";
                },
                signOff.by(),
                signOff.at(),
                IntStream.range(0, findings.size())
                        .mapToObj(index -> new Line(
                                findings.get(index).arena(),
                                findings.get(index).reason(),
                                signOff.ofFinding(index).word()))
                        .toList(),
                signOff.exclusions().stream()
                        .map(one -> "Animal " + session.settings().label(one.identity()) + " is excluded "
                                + (one.isWhole()
                                        ? "altogether"
                                        : "in frames " + one.frames().start() + " to "
                                                + (one.frames().end() - 1))
                                + (one.reason().isEmpty() ? "." : ": " + one.reason()))
                        .toList());
    }
}
