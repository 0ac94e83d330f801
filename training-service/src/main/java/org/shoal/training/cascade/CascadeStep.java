package org.shoal.training.cascade;

/**
 * One training of the identification network, and what came of it.
 *
 * @param attempt counted from 1 in {@link Phase#PARACHUTE}; 0 before
 * @param share of the images in global fragments: accumulated after this step or, in pretraining, trained on
 */
public record CascadeStep(Phase phase, int attempt, Training training, Acceptance acceptance, double share) {}
