package org.shoal.cli.review;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.result.LocalCorrections;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.platform.corrections.DroppedFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code shoal correct}. */
@Command(name = "correct", description = "Apply a file of corrections to a result, as a new revision.")
public final class CorrectCommand implements Callable<Integer> {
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
        return 0;
    }
}
