package org.shoal.segmentation.service.uploads;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.delivery.Delivery;
import org.shoal.platform.videos.Keys;
import org.shoal.platform.videos.UploadKind;
import org.shoal.proto.JobRef;

/**
 * Admits each upload after a short wait, so that a video and its settings, or the pictures of a folder, make one job
 * in whatever order they arrive. The waits of different uploads overlap. Admitting reads a part of the video, so the top folders take turns at it.
 */
public final class UploadWatcher {
    private final Admission admission;
    private final Delivery delivery;
    private final ScheduledExecutorService timer;
    private final Duration settle;
    private final RoundRobin due;

    /** For each file, or folder of pictures, the latest notification, whose admission stands for the earlier ones. */
    private final Map<String, CompletableFuture<Boolean>> latest = new ConcurrentHashMap<>();

    public UploadWatcher(Admission admission, Delivery delivery, ScheduledExecutorService timer, Duration settle) {
        this.admission = admission;
        this.delivery = delivery;
        this.timer = timer;
        this.settle = settle;
        this.due = new RoundRobin(timer);
    }

    /** Completes with true when all that the notification names is admitted, or with false if a shutdown came first. */
    public CompletableFuture<Boolean> accept(Envelope notification, Function<byte[], List<String>> decoder) {
        List<String> keys = new ArrayList<>();
        boolean handled = delivery.persist(notification, () -> keys.addAll(decoder.apply(notification.value())));
        keys.removeIf(key -> UploadKind.of(key) == UploadKind.OTHER);
        Map<String, String> subjects = new HashMap<>();
        for (String key : keys) {
            handled &= delivery.persist(notification, () -> {
                admission.notice(key);
                subjects.put(key, admission.subject(key));
            });
        }
        if (!handled) {
            return CompletableFuture.completedFuture(false);
        }
        return keys.stream()
                .map(key -> admitLater(notification, key, subjects.getOrDefault(key, key)))
                .reduce(
                        CompletableFuture.completedFuture(true),
                        (all, one) -> all.thenCombine(one, Boolean::logicalAnd));
    }

    private CompletableFuture<Boolean> admitLater(Envelope notification, String key, String subject) {
        CompletableFuture<Boolean> admitted = new CompletableFuture<>();
        latest.put(subject, admitted);
        Runnable admit = () -> {
            if (latest.remove(subject, admitted)) {
                JobRef unread = JobRef.newBuilder()
                        .setId(Keys.digest(List.of(key, notification.name())))
                        .setVideo(key)
                        .build();
                admitted.complete(delivery.persist(
                        notification,
                        unread,
                        () -> admission.admit(key),
                        message -> admission.refuse(unread, message)));
            } else {
                // The later notification stays unacknowledged until it is admitted, so this one can go.
                admitted.complete(true);
            }
        };
        timer.schedule(
                () -> due.add(key.substring(0, key.indexOf('/') + 1), admit), settle.toNanos(), TimeUnit.NANOSECONDS);
        return admitted;
    }
}
