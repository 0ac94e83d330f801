package org.shoal.training.contrastive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shoal.model.arena.Compartment;
import org.shoal.model.arena.Compartments;
import org.shoal.model.blob.Body;
import org.shoal.model.identity.Timeline;
import org.shoal.model.math.Groups;

/** Clusters each arena's fragments on their own, so that animals are told apart only from those that they can meet. */
final class ArenaClustering {
    private final int members;
    private final int animals;
    private final List<Group> groups = new ArrayList<>();

    /** {@code members} are the sample's. */
    private record Group(Compartment part, int[] members, FragmentClustering clustering) {}

    ArenaClustering(TrainingSample sample, Compartments compartments, Body body) {
        this.members = sample.size();
        this.animals = compartments.animals();
        int[] arenas = IntStream.range(0, members)
                .map(member -> compartments.arenaOfFragment()[sample.fragment(member)])
                .toArray();
        Groups byArena = new Groups(compartments.parts().size(), arenas, member -> member);
        Map<Integer, List<int[]>> frames = Arrays.stream(sample.groups())
                .collect(Collectors.groupingBy(group -> arenas[group[0]], TreeMap::new, Collectors.toList()));
        frames.forEach((arena, together) -> {
            int[] own = byArena.toArray(arena);
            Compartment part = compartments.parts().get(arena);
            groups.add(new Group(
                    part,
                    own,
                    new FragmentClustering(
                            sample.fragments(),
                            body,
                            Arrays.stream(own).map(sample::fragment).toArray(),
                            together.stream()
                                    .map(group -> Arrays.stream(group)
                                            .map(member -> Arrays.binarySearch(own, member))
                                            .toArray())
                                    .toArray(int[][]::new),
                            part.animals())));
        });
    }

    /** The animals of the arenas that have any to tell apart. */
    int animals() {
        return groups.stream().mapToInt(group -> group.part.animals()).sum();
    }

    int largestGroup() {
        return groups.stream().mapToInt(group -> group.part.animals()).max().orElse(0);
    }

    /** As {@link FragmentClustering#cluster}. An identity with none to be told from has a centre of zeros. */
    Clusters cluster(float[][] points, float[][] earlier, boolean fresh) {
        Clusters all = new Clusters(
                new float[animals][points[0].length],
                new int[members],
                new double[members],
                new double[members],
                new double[members]);
        Arrays.fill(all.labels(), Timeline.NONE);
        for (Group group : groups) {
            int first = group.part.firstIdentity();
            Clusters own = group.clustering.cluster(
                    Arrays.stream(group.members)
                            .mapToObj(member -> points[member])
                            .toArray(float[][]::new),
                    earlier.length == 0 ? earlier : group.part.centres(earlier),
                    fresh);
            System.arraycopy(own.centres(), 0, all.centres(), first, own.centres().length);
            for (int i = 0; i < group.members.length; i++) {
                all.labels()[group.members[i]] =
                        own.labels()[i] == Timeline.NONE ? Timeline.NONE : first + own.labels()[i];
                all.similarity()[group.members[i]] = own.similarity()[i];
                all.margin()[group.members[i]] = own.margin()[i];
                all.weights()[group.members[i]] = own.weights()[i];
            }
        }
        return all;
    }
}
