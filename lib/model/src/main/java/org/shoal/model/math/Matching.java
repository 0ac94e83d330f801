package org.shoal.model.math;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.matching.HopcroftKarpMaximumCardinalityBipartiteMatching;
import org.jgrapht.alg.matching.MaximumWeightBipartiteMatching;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.graph.SimpleWeightedGraph;

/** The assignment problem: rows paired with columns, each at most once. */
public final class Matching {
    public static final int NONE = -1;

    private Matching() {}

    /** For each row its column in the pairing with the most gain, or {@link #NONE}. Gains are at least 0, and the shorter side is wholly paired. */
    public static int[] best(double[][] gains) {
        int rows = gains.length;
        int all = rows + (rows == 0 ? 0 : gains[0].length);
        SimpleWeightedGraph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        IntStream.range(0, all).forEach(graph::addVertex);
        for (int row = 0; row < rows; row++) {
            for (int column = rows; column < all; column++) {
                graph.setEdgeWeight(graph.addEdge(row, column), 1 + gains[row][column - rows]);
            }
        }
        int[] columns = new int[rows];
        Arrays.fill(columns, NONE);
        new MaximumWeightBipartiteMatching<>(graph, range(0, rows), range(rows, all))
                .getMatching()
                .forEach(edge -> columns[graph.getEdgeSource(edge)] = graph.getEdgeTarget(edge) - rows);
        return columns;
    }

    /** The most pairs that can be made of those that are allowed. */
    public static int most(boolean[][] allowed) {
        int rows = allowed.length;
        int all = rows + (rows == 0 ? 0 : allowed[0].length);
        SimpleGraph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
        IntStream.range(0, all).forEach(graph::addVertex);
        for (int row = 0; row < rows; row++) {
            for (int column = rows; column < all; column++) {
                if (allowed[row][column - rows]) {
                    graph.addEdge(row, column);
                }
            }
        }
        return new HopcroftKarpMaximumCardinalityBipartiteMatching<>(graph, range(0, rows), range(rows, all))
                .getMatching()
                .getEdges()
                .size();
    }

    private static Set<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().collect(Collectors.toSet());
    }
}
