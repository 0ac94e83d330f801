package org.shoal.training.cascade;

/** The part of the cascade that a step belongs to. */
public enum Phase {
    ONE_GLOBAL_FRAGMENT(1, "Protocol 1"),
    ACCUMULATION(2, "Protocol 2"),
    PRETRAINING(3, "Protocol 3, pretraining"),
    /** Accumulation with the pretrained convolutions frozen. */
    PARACHUTE(3, "Protocol 3, accumulating");

    private final int protocol;
    private final String activity;

    Phase(int protocol, String activity) {
        this.protocol = protocol;
        this.activity = activity;
    }

    public int protocol() {
        return protocol;
    }

    String activity() {
        return activity;
    }
}
