package org.shoal.export;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.shoal.formats.IdentityGroups;
import org.shoal.formats.Session;
import org.shoal.formats.TrajectoryFiles;
import org.shoal.measures.Measures;
import org.shoal.model.Progress;
import org.shoal.model.table.FileSink;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.VideoFacts;
import org.shoal.platform.stored.MeasureRecords;
import org.shoal.platform.stored.SignOffRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.ModelSummary;
import org.shoal.proto.StoredResult;
import org.shoal.settings.OutputSettings;
import org.shoal.settings.OutputSettings.Format;
import org.shoal.settings.Settings;
import org.shoal.settings.SettingsStack;
import org.shoal.settings.TomlText;

/** Writes the trajectories of a stored result or revision, without tracking anything again. */
public record Export(StoredResults result) {

    /** A stored result as the files' writers take it. */
    public static Session session(StoredResult head, Tracking tracking) {
        ModelSummary training = head.getTraining();
        Settings settings = Settings.parse(head.getRequest().getSettingsToml());
        VideoFacts recording = StoredResults.recording(head);
        return new Session(
                recording,
                tracking,
                head.getLabelsCount() == 0
                        ? settings.output()
                        : settings.output().withLabels(head.getLabelsList()),
                settings.measures().calibration(),
                IdentityGroups.of(settings, recording, tracking.trajectories()),
                head.getShoalVersion(),
                training.getCurveCount() == 0
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(
                                training.getCurve(training.getCurveCount() - 1).getSeparation()),
                SignOffRecords.of(head));
    }

    /** The names that it gives the sink start with {@code trajectories/}. */
    public void write(List<Format> formats, FileSink sink, Progress progress) {
        StoredResult head = result.head();
        Session session = session(head, result.tracking(head));
        TrajectoryFiles.write(session, formats, () -> measures(head, session), sink, progress);
    }

    /** By the settings that the head holds. */
    public static Measures measures(StoredResult head, Session session) {
        Stretch whole =
                new Stretch(0, session.trajectories(), session.tracking().strays());
        return new Measures(
                MeasureRecords.paths(head, session.labels(), Stream.of(whole)),
                Settings.parse(head.getRequest().getSettingsToml()).measures());
    }

    /** Reads a list such as "mot,dlc". {@code source} is what a refusal calls it. */
    public static List<Format> formats(String source, String names) {
        List<String> words = Arrays.stream(names.split(",")).map(String::strip).toList();
        return new SettingsStack()
                .text(source, TomlText.of(Map.of(OutputSettings.FORMATS, words)))
                .build()
                .settings()
                .output()
                .formats();
    }
}
