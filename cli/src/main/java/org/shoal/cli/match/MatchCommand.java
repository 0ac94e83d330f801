package org.shoal.cli.match;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.shoal.cli.console.NativeChatter;
import org.shoal.cli.result.SessionFolder;
import org.shoal.model.BadInputException;
import org.shoal.model.Figures;
import org.shoal.model.identity.Checkpoint;
import org.shoal.model.identity.Resemblance;
import org.shoal.model.identity.Resemblance.Match;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.network.SavedNetwork;
import org.shoal.platform.stored.FindingRecords;
import org.shoal.platform.stored.ModelRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.IdentityModel;
import org.shoal.proto.StoredResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "match",
        description = "Match the identities of two results that show the same animals, and print the pairs as CSV.")
public final class MatchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "A", description = "A result's folder.")
    private Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "B", description = "The folder of the other result.")
    private Path second = Path.of("");

    @Override
    public Integer call() throws IOException {
        Checkpoint a = checkpoint(first);
        Checkpoint b = checkpoint(second);
        NativeChatter.mute();
        List<Match> matches = resemblance(a, b).and(resemblance(b, a)).matches();
        PrintWriter out = spec.commandLine().getOut();
        out.println("identity_a,identity_b,confidence");
        matches.forEach(match -> out.println(
                (match.first() + 1) + "," + (match.second() + 1) + "," + Figures.fixed(match.confidence(), 3)));
        long unsure = matches.stream()
                .filter(match -> match.confidence() < Resemblance.SURE_CONFIDENCE)
                .count();
        PrintWriter err = spec.commandLine().getErr();
        if (unsure > 0) {
            err.println("Warning: " + unsure + " of " + matches.size() + " matches have a confidence below "
                    + Resemblance.SURE_CONFIDENCE
                    + ". These may be other animals, or the light or camera has changed.");
        }
        if (a.animals() != b.animals()) {
            err.println(
                    "Warning: A has " + a.animals() + " animals and B has " + b.animals() + ", so some have no match.");
        }
        return 0;
    }

    private static Resemblance resemblance(Checkpoint shown, Checkpoint judge) {
        try (SavedNetwork network = new SavedNetwork(judge.savedModel())) {
            return Resemblance.of(shown, judge, network::run);
        }
    }

    private static Checkpoint checkpoint(Path folder) {
        StoredResults result = SessionFolder.result(folder);
        if (result.head().getRevision() > 0) {
            throw new BadInputException(
                    folder
                            + " is a revision, which has no identity network. Give the folder that holds revisions/; the matches then have the tracker's numbering.");
        }
        if (!Files.isRegularFile(folder.resolve(StoredResults.MODEL))) {
            throw new BadInputException(
                    folder
                            + " has no identity network to match with. Track it with two or more animals and the default method.");
        }
        Checkpoint checkpoint = ModelRecords.checkpoint(result.load(StoredResults.MODEL, IdentityModel.parser()));
        if (checkpoint.trust() == 0 || isAllByPaths(result.head())) {
            throw new BadInputException(
                    "The animals in " + folder
                            + " could not be told apart by their looks, so they cannot be matched. Film them sharper or larger.");
        }
        return checkpoint;
    }

    /** Whether every group of animals was followed by its paths alone, so that no identity is one that the network knows. */
    private static boolean isAllByPaths(StoredResult head) {
        long byPaths = FindingRecords.count(head.getFindingsList(), FindingCode.PATHS_ONLY);
        long groups = head.getArenasList().stream()
                .filter(arena -> arena.getAnimals() > 1)
                .count();
        return byPaths > 0 && byPaths >= groups;
    }
}
