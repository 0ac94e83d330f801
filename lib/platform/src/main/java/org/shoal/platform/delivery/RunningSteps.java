package org.shoal.platform.delivery;

import com.google.protobuf.Message;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.bus.Topic;
import org.shoal.proto.JobRef;
import org.shoal.proto.ProgressReported;

/** The steps under way in this process. A step may take any time, as long as it keeps publishing its progress. */
public final class RunningSteps {
    private final Shutdown shutdown;
    private final InstantSource clock;
    private final Set<Running> steps = ConcurrentHashMap.newKeySet();

    public RunningSteps(Shutdown shutdown, InstantSource clock) {
        this.shutdown = shutdown;
        this.clock = clock;
    }

    /** The bus for handlers. Each event is a sign of life, and in a shutdown a step stops at its next report. */
    public Bus watch(Bus bus) {
        return new Bus() {
            @Override
            public <E extends Message> void publish(Topic<E> topic, E event) {
                if (event instanceof ProgressReported report && report.hasActivity()) {
                    shutdown.check();
                }
                bus.publish(topic, event);
                String job = topic.job().apply(event).getId();
                steps.stream().filter(step -> step.job.equals(job)).forEach(step -> step.seen = clock.instant());
            }

            @Override
            public boolean hasOutsideReaders() {
                return bus.hasOutsideReaders();
            }
        };
    }

    public int count() {
        return steps.size();
    }

    /** Describes each step that has given no sign of life for this long. */
    public List<String> silentFor(Duration limit) {
        Instant since = clock.instant().minus(limit);
        return steps.stream()
                .filter(step -> step.seen.isBefore(since))
                .map(step -> "job " + step.job + " at " + step.envelope.name())
                .toList();
    }

    /** Another replica takes a partition. The steps from it go on, but no longer count as tries. */
    public void handOver(String topic, int partition) {
        steps.stream()
                .filter(step -> step.envelope.topic().equals(topic) && step.envelope.partition() == partition)
                .forEach(step -> step.tries.handOver());
    }

    /** Returns whether all steps ended in time. */
    public synchronized boolean awaitNone(Duration limit) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!steps.isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return steps.isEmpty();
    }

    /** Takes back the tries of steps that a shutdown is about to cut off. */
    public void abandon() {
        steps.forEach(step -> step.tries.handOver());
    }

    Running enter(JobRef job, Envelope envelope, Tries tries) {
        Running step = new Running(job.getId(), envelope, tries);
        steps.add(step);
        return step;
    }

    private synchronized void leave(Running step) {
        steps.remove(step);
        notifyAll();
    }

    final class Running implements AutoCloseable {
        private final String job;
        private final Envelope envelope;
        private final Tries tries;
        private volatile Instant seen = clock.instant();

        private Running(String job, Envelope envelope, Tries tries) {
            this.job = job;
            this.envelope = envelope;
            this.tries = tries;
        }

        /** Waiting out an outage is no stall. */
        void touch() {
            seen = clock.instant();
        }

        @Override
        public void close() {
            leave(this);
        }
    }
}
