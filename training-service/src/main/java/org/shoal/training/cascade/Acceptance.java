package org.shoal.training.cascade;

import java.util.Map;

/**
 * What one step adds to an accumulation.
 *
 * @param identities of each of {@code fragments}
 * @param partial how many of them were accepted singly
 * @param verdicts how many of the global fragments that were checked got each verdict
 */
public record Acceptance(int[] fragments, int[] identities, int partial, Map<QualityFinding, Integer> verdicts) {
    static final Acceptance NOTHING = new Acceptance(new int[0], new int[0], 0, Map.of());

    public int count(QualityFinding verdict) {
        return verdicts.getOrDefault(verdict, 0);
    }
}
