package org.shoal.platform.bus;

/**
 * One step of the pipeline: an event in, objects read and written, events out.
 *
 * <p>It may get an event twice, or in two processes at once. It throws {@link org.shoal.model.BadInputException} when
 * the job cannot succeed; any other exception may pass on a second try.
 */
@FunctionalInterface
public interface Handler<E> {
    void handle(E event);
}
