package org.shoal.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.stored.ModelRecords;
import org.shoal.platform.videos.Keys;
import org.shoal.platform.videos.RecordingParts;
import org.shoal.platform.videos.SideTimes;
import org.shoal.segmentation.service.uploads.Upload;
import org.shoal.settings.LocalRecording;
import org.shoal.settings.PathResolver;
import org.shoal.settings.Settings;
import org.shoal.settings.SettingsStack;

/**
 * A recording on this machine, laid out for one folder of the videos bucket.
 *
 * @param key the key that the job is known by: the video's, or that of the settings if they list its parts
 * @param files by key, in the order of upload
 * @param times the keys of those that hold its times
 */
record Submission(String key, String settingsKey, String settings, Map<String, Path> files, List<String> times) {
    /** {@code folder} is empty or ends in a slash. */
    static Submission of(LocalRecording recording, String folder) {
        return of(recording, folder, false);
    }

    /** If the video {@code sharesStem} with another, its settings are named after the whole of its name. */
    static Submission of(LocalRecording recording, String folder, boolean sharesStem) {
        List<Path> parts = recording.parts().stream().map(Path::of).toList();
        Path anywhere = Path.of("");
        ObjectStore disk = new FolderStore(anywhere, anywhere, anywhere);
        Settings given = recording.stacked().settings();
        // What the settings name must be in the bucket before the video starts the job.
        Map<String, Path> files = new LinkedHashMap<>();
        given.learning()
                .transferFolder()
                .ifPresent(earlier -> ModelRecords.inputsIn(disk, earlier)
                        .forEach((record, input) -> files.put(
                                ModelRecords.keyIn(folder + name(Path.of(earlier)), record), Path.of(input.key()))));
        List<ObjectInfo> times = SideTimes.files(disk, recording.parts(), given);
        for (ObjectInfo input : Stream.of(
                        RecordingParts.background(disk, given).stream().toList(),
                        times,
                        RecordingParts.files(disk, recording.parts()))
                .flatMap(List::stream)
                .toList()) {
            Path file = Path.of(input.key());
            boolean inFolder = parts.contains(file.getParent());
            String key = folder + (inFolder ? name(file.resolve("..").normalize()) + "/" : "") + name(file);
            Path other = files.put(key, file);
            if (other != null && !other.equals(file)) {
                throw new BadInputException(
                        file + " and " + other + " would have one name in the bucket. Rename one of them.");
            }
        }
        String first = folder + name(parts.get(0));
        boolean alone = parts.size() == 1
                && Files.isRegularFile(parts.get(0))
                && Upload.isVideo(first, key -> parts.get(0).toString());
        String settingsKey = settingsKey(folder, name(parts.get(0)), alone, sharesStem);
        Keys.checkVideo(alone ? first : settingsKey);
        SettingsStack stack = new SettingsStack()
                .file(settingsKey, recording.stacked().toml().getBytes(UTF_8), PathResolver.confined(""))
                .assignment("output_dir=", PathResolver.KEYS)
                .assignment("video_paths=" + (alone ? "" : list(parts)), PathResolver.KEYS);
        return new Submission(
                alone ? first : settingsKey,
                settingsKey,
                stack.build().toml(),
                files,
                times.stream().map(file -> folder + name(Path.of(file.key()))).toList());
    }

    /** The same with a note of the files' versions in its settings, by which {@link #isIn} knows them again. */
    Submission noting(String source) {
        return new Submission(
                key, settingsKey, settings + "# Submitted from files of version " + source + "\n", files, times);
    }

    /** Whether an earlier upload of this was completed. */
    boolean isIn(ObjectStore store) {
        // Some stores deny that an object is missing, to whoever may list only a part of the bucket.
        return !store.list(Bucket.VIDEOS, settingsKey, settingsKey::equals).isEmpty()
                && store.get(Bucket.VIDEOS, settingsKey)
                        .filter(stored -> Arrays.equals(stored, settings.getBytes(UTF_8)))
                        .isPresent()
                && files.entrySet().stream()
                        .allMatch(file -> store.list(Bucket.VIDEOS, file.getKey(), file.getKey()::equals).stream()
                                .anyMatch(stored -> stored.size()
                                        == file.getValue().toFile().length()));
    }

    /** Tells the installation of the upload. */
    JobWatch announce(Client client, PrintWriter err) {
        client.send(bus -> bus.announceUploads(List.of(settingsKey, key)));
        List<String> keys = key.equals(settingsKey)
                ? Stream.concat(
                                Stream.of(key),
                                Settings.parse(settings).recording().videoPaths().stream()
                                        .map(part -> Keys.folder(key) + part))
                        .toList()
                : List.of(key, settingsKey);
        return new JobWatch(
                new StatusFiles(client.store()),
                key,
                Upload.digest(
                        client.store(),
                        Stream.concat(keys.stream(), times.stream()).toList()),
                err);
    }

    void upload(ObjectStore store, Progress progress) {
        // Settings go before videos, which would otherwise start jobs of their own; but after pictures, which cannot,
        // so that no job starts on half of them.
        boolean settingsFirst = files.entrySet().stream()
                .anyMatch(file ->
                        Upload.isVideo(file.getKey(), key -> file.getValue().toString()));
        if (settingsFirst) {
            store.put(Bucket.VIDEOS, settingsKey, settings.getBytes(UTF_8));
        }
        int done = 0;
        for (Map.Entry<String, Path> file : files.entrySet()) {
            progress.report("Uploading", done++, files.size());
            store.upload(Bucket.VIDEOS, file.getKey(), file.getValue());
        }
        progress.report("Uploading", files.size(), files.size());
        if (!settingsFirst) {
            store.put(Bucket.VIDEOS, settingsKey, settings.getBytes(UTF_8));
        }
    }

    private static String settingsKey(String folder, String firstPart, boolean alone, boolean sharesStem) {
        if (firstPart.startsWith(".")) {
            throw new BadInputException(firstPart + " starts with a dot, and such uploads are ignored. Rename it.");
        }
        String stem = firstPart.replaceFirst("\\.[^.]*$", "");
        if (!alone) {
            return folder + stem + ".parts.toml";
        }
        return folder + (sharesStem || stem.equals("defaults") ? firstPart : stem) + ".toml";
    }

    /** JSON's strings are TOML's too. */
    private static String list(List<Path> parts) {
        JsonArray names = new JsonArray();
        parts.forEach(part -> names.add(name(part)));
        return names.toString();
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
