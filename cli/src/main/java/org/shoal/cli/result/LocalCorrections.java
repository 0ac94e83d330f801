package org.shoal.cli.result;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.stored.StoredResults;
import org.shoal.postprocess.Reviser;
import org.shoal.proto.StoredResult;

/** The corrections of a result on this machine, where the command does the post-processing service's work. */
public record LocalCorrections(Path folder, CorrectionLog log) {
    public static LocalCorrections open(Path folder) {
        StoredResults original = SessionFolder.result(folder);
        StoredResult head = original.head();
        if (head.getRevision() > 0) {
            throw new BadInputException(folder + " is revision " + head.getRevision()
                    + " of a result. Corrections belong to the result itself: give the folder that holds revisions/.");
        }
        return new LocalCorrections(folder, new CorrectionLog(original, head));
    }

    /** Writes the files of each revision that has none, and returns how many those were. */
    public int applyNew(PrintWriter out, Progress progress) {
        List<Integer> fresh = log.numbers().stream()
                .filter(revision -> !log.result(revision).exists())
                .toList();
        for (int revision : fresh) {
            new Reviser(log, progress).apply(revision);
            out.println("Wrote revision " + revision + " to " + folder.resolve(CorrectionLog.folder(revision))
                    + ". Read the files there.");
        }
        return fresh.size();
    }
}
