package org.shoal.training.cascade;

import java.util.List;

/**
 * How the cascade ended.
 *
 * @param protocol the one that finished it, from 1 to 3
 * @param attempt the one of protocol 3 that was kept, from 1; otherwise 0
 * @param firstCore the core of the global fragment that the kept accumulation started from
 * @param share of the images in global fragments that it holds
 * @param identities for each fragment of the video, its identity if it was accumulated, or -1
 * @param weights of the network that goes with it
 * @param steps all of them, also of attempts that were not kept
 */
public record CascadeOutcome(
        int protocol,
        int attempt,
        int firstCore,
        double share,
        int[] identities,
        float[][] weights,
        List<CascadeStep> steps,
        List<String> warnings) {}
