package org.shoal.cli.review;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.console.Terminal;
import org.shoal.cli.result.LocalCorrections;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.correction.Checklist;
import org.shoal.model.correction.Corrections;
import org.shoal.model.correction.Outcome;
import org.shoal.model.correction.SignOff;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.Finding;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.DroppedFiles;
import org.shoal.platform.corrections.Revision;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code shoal correct}. */
@Command(
        name = "correct",
        description = "Apply a file of corrections or decisions to a result, and list what is still open.")
public final class CorrectCommand implements Callable<Integer> {
    private static final int MAX_LISTED = 20;

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "RESULT", description = "A result's folder.")
    private Path result = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FILE",
            description = "The corrections. Default: each file in RESULT whose name ends in corrections.json.")
    private @Nullable Path file;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = command.commandLine().getOut();
        LocalCorrections corrections = LocalCorrections.open(result);
        DroppedFiles files = new DroppedFiles(corrections.log());
        List<String> refusals = List.of();
        if (file == null) {
            refusals = files.takeAll();
        } else {
            DroppedFiles.checkSize(file.toString(), Files.size(file));
            files.take(String.valueOf(file.getFileName()), Files.readAllBytes(file));
        }
        int written = corrections.applyNew(out, Progress.NONE);
        if (!refusals.isEmpty()) {
            throw new BadInputException(String.join("\n", refusals));
        }
        if (written == 0) {
            out.println("There are no new corrections. The latest revision is "
                    + corrections.log().latest().number() + ".");
        }
        printReview(corrections.log(), out);
        return 0;
    }

    /** Lists what is still open, with the numbers by which a file settles it. */
    private static void printReview(CorrectionLog log, PrintWriter out) {
        Checklist checklist = log.checklist();
        Revision latest = log.latest();
        SignOff signOff = latest.signOff(checklist);
        Corrections corrections = new Corrections(latest.corrections());
        List<String> open = Stream.concat(
                        IntStream.range(0, checklist.findings().size())
                                .filter(index -> signOff.ofFinding(index) == Outcome.OPEN)
                                .mapToObj(index -> "finding " + (index + 1) + ": "
                                        + describe(checklist.findings().get(index))),
                        IntStream.range(0, checklist.doubts().size())
                                .filter(index -> signOff.ofDoubt(index) == Outcome.OPEN)
                                .mapToObj(index -> "doubt " + (index + 1) + ": "
                                        + describe(corrections.renumbered(
                                                checklist.doubts().get(index)))))
                .toList();
        out.println("Review: " + signOff.state().word() + (open.isEmpty() ? "." : ". Still open:"));
        open.stream().limit(MAX_LISTED).forEach(line -> out.println("  " + Terminal.line(line)));
        if (open.size() > MAX_LISTED) {
            out.println("  and " + (open.size() - MAX_LISTED) + " more, which are in session.json and doubts.csv.");
        }
    }

    private static String describe(Finding finding) {
        return (finding.arena().isEmpty() ? "" : finding.arena() + ". ") + finding.reason();
    }

    private static String describe(Doubt doubt) {
        return "At frame " + doubt.frame() + (doubt.identities().size() == 1 ? ", animal " : ", animals ")
                + doubt.identities().stream()
                        .map(animal -> String.valueOf(animal + 1))
                        .collect(Collectors.joining(" and "))
                + " " + doubt.reason() + ".";
    }
}
