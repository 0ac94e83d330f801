package org.shoal.fragmentation.arena;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.arena.Allotment;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.ArenaMap;
import org.shoal.model.arena.Compartments;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Box;

/** Gives each chain its arena, and each arena its number of animals. */
public final class Walls {
    /** A chain has been in an arena if this many of its blobs lie inside the outline. */
    private static final int MIN_BLOBS_INSIDE = 3;

    /** Walls that were found are none if animals pass out of more than this share of the arenas. */
    private static final double MAX_LEAKING_SHARE = 0.1;

    private static final int COUNTED_FRAMES = 500;

    /** A longer chain is placed by this many of its blobs. */
    private static final int MAX_PLACED_BLOBS = 10_000;

    private final Fragments chains;
    private final BlobTable table;
    private final ArenaMap map;
    private final int[] arenaOfChain;
    private final BitSet passed = new BitSet();

    /** The chains that lie beside the arenas, as a lamp does. They earn no arena an animal. */
    private final BitSet astray = new BitSet();

    /** {@code across} and {@code down} are the full-size pixels to a segmented one. */
    public Walls(Fragments chains, ArenaMap map, double across, double down) {
        this.chains = chains;
        this.table = chains.table();
        this.map = map;
        this.arenaOfChain = new int[chains.count()];
        for (int chain = 0; chain < chains.count(); chain++) {
            Int2IntOpenHashMap near = new Int2IntOpenHashMap(2);
            Int2IntOpenHashMap inside = new Int2IntOpenHashMap(2);
            for (int blob : Statistics.spread(chains.blobs(chain), MAX_PLACED_BLOBS)) {
                double x = (table.x(blob) + 0.5) * across - 0.5;
                double y = (table.y(blob) + 0.5) * down - 0.5;
                near.addTo(map.at(x, y), 1);
                inside.addTo(map.at(x, y), map.isInside(x, y) ? 1 : 0);
            }
            arenaOfChain[chain] = near.keySet()
                    .intStream()
                    .reduce((a, b) -> near.get(b) > near.get(a) ? b : a)
                    .orElseThrow();
            astray.set(chain, inside.values().intStream().sum() == 0 && isFar(chain, across, down));
            int[] stays = inside.keySet()
                    .intStream()
                    .filter(arena -> inside.get(arena) >= MIN_BLOBS_INSIDE)
                    .toArray();
            if (stays.length > 1) {
                Arrays.stream(stays).forEach(passed::set);
            }
        }
    }

    private boolean isFar(int chain, double across, double down) {
        int blob = chains.lastBlob(chain);
        Box near = map.arenas().get(arenaOfChain[chain]).box().grown((int) (across * Math.sqrt(table.area(blob))));
        return !near.contains((int) (table.x(blob) * across), (int) (table.y(blob) * down));
    }

    public boolean areOpen() {
        return passed.cardinality() > MAX_LEAKING_SHARE * map.arenas().size();
    }

    /** The names of the arenas that an animal passes into or out of. */
    public List<String> passed() {
        return passed.stream().mapToObj(arena -> map.arenas().get(arena).name()).toList();
    }

    /** {@code animals} is 0 if no identities are kept. */
    public Compartments compartments(List<Arena> arenas, Body body, int animals) {
        int[] frames = Statistics.spread(
                IntStream.range(0, table.frameCount())
                        .filter(frame -> table.countIn(frame) > 0)
                        .toArray(),
                COUNTED_FRAMES);
        // Each frame counts twice: by its blobs, and by their areas. One large animal is then not taken for two.
        int[][] counts = new int[arenas.size()][2 * frames.length];
        double[] travel = new double[arenas.size()];
        int[] first = new int[arenas.size()];
        Arrays.fill(first, -1);
        for (int index = 0; index < frames.length; index++) {
            for (int blob : table.blobsIn(frames[index]).toArray()) {
                int arena = arenaOfChain[chains.of(blob)];
                if (body.isRecognisable(table, blob) && !astray.get(chains.of(blob))) {
                    counts[arena][2 * index]++;
                    counts[arena][2 * index + 1] += Math.max(1, body.animalsIn(table, blob));
                    first[arena] = first[arena] < 0 ? blob : first[arena];
                    travel[arena] =
                            Math.max(travel[arena], Math.min(1, table.distance(blob, first[arena]) / body.length()));
                }
            }
        }
        return Compartments.of(chains, arenaOfChain, Allotment.of(arenas, animals, counts, travel));
    }
}
