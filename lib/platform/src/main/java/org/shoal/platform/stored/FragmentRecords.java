package org.shoal.platform.stored;

import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.Compartments;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.Identities;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.proto.FragmentKind;
import org.shoal.proto.StoredBody;
import org.shoal.proto.StoredFragments;
import org.shoal.proto.StoredIdentities;

/** Fragments and their identities to and from their stored records. */
public final class FragmentRecords {
    private FragmentRecords() {}

    public static StoredBody stored(Body body) {
        return StoredBody.newBuilder()
                .setArea(body.area())
                .setAreaDeviation(body.areaDeviation())
                .setMajor(body.major())
                .setMinor(body.minor())
                .setLength(body.length())
                .setSmallestArea(body.smallest() == body.area() ? 0 : body.smallest())
                .setLargestArea(body.largest() == body.area() ? 0 : body.largest())
                .build();
    }

    public static Body body(StoredBody stored) {
        return new Body(
                stored.getArea(),
                stored.getAreaDeviation(),
                stored.getMajor(),
                stored.getMinor(),
                stored.getLength(),
                stored.getSmallestArea() == 0 ? stored.getArea() : stored.getSmallestArea(),
                Math.max(stored.getArea(), stored.getLargestArea()));
    }

    /** Returns the record's key. */
    public static String store(Attempt attempt, Compartments compartments) {
        Fragments fragments = compartments.fragments();
        StoredFragments.Builder stored = StoredFragments.newBuilder()
                .addAllArenas(ArenaRecords.stored(compartments.arenas()))
                .addAllArenaOfFragment(
                        Columns.of(compartments.parts().size() == 1 ? new int[0] : compartments.arenaOfFragment()))
                .addAllLinkSources(Columns.of(fragments.linkSources()))
                .addAllLinkTargets(Columns.of(fragments.linkTargets()))
                .addAllFragmentOfBlob(Columns.of(ColumnParts.first(fragments.fragmentOfBlob())))
                .addAllFurtherFragmentOfBlobKeys(
                        ColumnParts.storeFurther(attempt, "fragments", fragments.fragmentOfBlob()));
        for (int fragment = 0; fragment < fragments.count(); fragment++) {
            stored.addKinds(
                    switch (fragments.kind(fragment)) {
                        case INDIVIDUAL -> FragmentKind.FRAGMENT_KIND_INDIVIDUAL;
                        case CROSSING -> FragmentKind.FRAGMENT_KIND_CROSSING;
                        case DEBRIS -> FragmentKind.FRAGMENT_KIND_DEBRIS;
                    });
        }
        return attempt.store("fragments", stored.build());
    }

    /** Loads the fragments under a key, and the table of the video's blobs with them. */
    public static Fragments fragments(Job job, String key, SegmentedVideo video) {
        return fragments(job, job.load(key, StoredFragments.parser()), video);
    }

    /** The same, arena by arena. {@code animals} are those of a record that names no arena. */
    public static Compartments compartments(Job job, String key, SegmentedVideo video, int animals) {
        StoredFragments stored = job.load(key, StoredFragments.parser());
        return Compartments.of(
                fragments(job, stored, video),
                Columns.ints(stored.getArenaOfFragmentList()),
                stored.getArenasCount() > 0
                        ? ArenaRecords.arenas(stored.getArenasList())
                        : List.of(Arena.whole(
                                        video.plan().getWidth(), video.plan().getHeight())
                                .holding(animals)));
    }

    private static Fragments fragments(Job job, StoredFragments stored, SegmentedVideo video) {
        Kind[] kinds = stored.getKindsList().stream()
                .map(kind -> switch (kind) {
                    case FRAGMENT_KIND_INDIVIDUAL -> Kind.INDIVIDUAL;
                    case FRAGMENT_KIND_CROSSING -> Kind.CROSSING;
                    default -> Kind.DEBRIS;
                })
                .toArray(Kind[]::new);
        return new Fragments(
                new BlobTable(video),
                ColumnParts.load(
                        job,
                        IntStream.range(0, stored.getFragmentOfBlobCount()).map(stored::getFragmentOfBlob),
                        stored.getFurtherFragmentOfBlobKeysList()),
                kinds,
                Columns.ints(stored.getLinkSourcesList()),
                Columns.ints(stored.getLinkTargetsList()));
    }

    public static StoredIdentities stored(Identities identities) {
        return StoredIdentities.newBuilder()
                .setAnimals(identities.animals())
                .addAllIdentity(Columns.of(identities.identity()))
                .addAllProbability(Columns.of(identities.probability()))
                .addAllRival(Columns.of(identities.rival()))
                .addAllLikely(Columns.of(identities.likely()))
                .addAllMisfit(Columns.of(identities.misfit()))
                .build();
    }

    public static Identities identities(StoredIdentities stored) {
        return new Identities(
                stored.getAnimals(),
                Columns.ints(stored.getIdentityList()),
                Columns.floats(stored.getProbabilityList()),
                Columns.ints(stored.getRivalList()),
                Columns.ints(stored.getLikelyList()),
                Columns.floats(stored.getMisfitList()));
    }
}
