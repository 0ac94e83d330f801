package org.shoal.platform.store;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.shoal.model.FullDisk;
import org.shoal.model.table.FileSink;

/** An object store in three folders. A video's key may also be an absolute path. */
public final class FolderStore implements ObjectStore {
    private static final String PARTIAL = ".partial-";

    private final Path videos;
    private final Path work;
    private final Path results;

    public FolderStore(Path videos, Path work, Path results) {
        this.videos = videos.toAbsolutePath();
        this.work = work.toAbsolutePath();
        this.results = results.toAbsolutePath();
    }

    @Override
    public Optional<byte[]> get(Bucket bucket, String key) {
        try {
            return Optional.of(Files.readAllBytes(path(bucket, key)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public InputStream open(Bucket bucket, String key) {
        try {
            return Files.newInputStream(path(bucket, key));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public byte[] range(Bucket bucket, String key, long start, int length) {
        try (SeekableByteChannel file = Files.newByteChannel(path(bucket, key))) {
            return Channels.newInputStream(file.position(start)).readNBytes(length);
        } catch (NoSuchFileException e) {
            return new byte[0];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Optional<ObjectInfo> stat(Bucket bucket, String key) {
        try {
            BasicFileAttributes file = Files.readAttributes(path(bucket, key), BasicFileAttributes.class);
            String version = file.size() + "-" + file.lastModifiedTime();
            return file.isRegularFile()
                    ? Optional.of(new ObjectInfo(
                            key, file.size(), file.lastModifiedTime().toInstant(), version))
                    : Optional.empty();
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<ObjectInfo> list(Bucket bucket, String prefix, Predicate<String> wanted) {
        String folderKey = prefix.substring(0, prefix.lastIndexOf('/') + 1);
        Path folder = path(bucket, folderKey);
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        List<ObjectInfo> objects = new ArrayList<>();
        try {
            Files.walkFileTree(folder, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    String separator = file.getFileSystem().getSeparator();
                    String key = folderKey + folder.relativize(file).toString().replace(separator, "/");
                    if (key.startsWith(prefix) && wanted.test(key) && !isPartial(file)) {
                        stat(bucket, key).ifPresent(objects::add);
                    }
                    return FileVisitResult.CONTINUE;
                }

                /** A writer may rename or delete a file while the folder is read. */
                @Override
                public FileVisitResult visitFileFailed(Path file, IOException fault) throws IOException {
                    return fault instanceof NoSuchFileException
                            ? FileVisitResult.CONTINUE
                            : super.visitFileFailed(file, fault);
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        objects.sort(Comparator.comparing(ObjectInfo::key));
        return objects;
    }

    @Override
    public void put(Bucket bucket, String key, byte[] content) {
        write(path(bucket, key), partial -> Files.write(partial, content), FolderStore::replace);
    }

    @Override
    public synchronized boolean putIfAbsent(Bucket bucket, String key, byte[] content) {
        return write(path(bucket, key), partial -> Files.write(partial, content), FolderStore::claim);
    }

    @Override
    public void upload(Bucket bucket, String key, Path file) {
        write(path(bucket, key), partial -> Files.copy(file, partial), FolderStore::replace);
    }

    @Override
    public void write(Bucket bucket, String key, FileSink.Content content) {
        write(path(bucket, key), content::writeTo, FolderStore::replace);
    }

    /** By a hard link. Where that cannot be made, the two stay as they are. */
    @Override
    public void deduplicate(Bucket bucket, String key, String earlierKey) {
        Path file = path(bucket, key);
        Path earlier = path(bucket, earlierKey);
        try {
            if (Files.size(file) == Files.size(earlier) && Files.mismatch(file, earlier) < 0) {
                write(file, partial -> Files.createLink(partial, earlier), FolderStore::replace);
            }
        } catch (IOException | UncheckedIOException | UnsupportedOperationException missingOrNoLinks) {
            // Nothing is lost but room.
        }
    }

    /** Deletes what killed writers have left half written. No other process may be writing to the bucket. */
    public void deletePartials(Bucket bucket) throws IOException {
        Path root = path(bucket, "");
        if (Files.isDirectory(root)) {
            try (Stream<Path> files = Files.walk(root)) {
                for (Path file : files.filter(FolderStore::isPartial).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    @Override
    public void download(Bucket bucket, String key, Path file) {
        write(file.toAbsolutePath(), partial -> Files.copy(path(bucket, key), partial), FolderStore::replace);
    }

    @Override
    public void delete(Bucket bucket, String key) {
        try {
            Files.deleteIfExists(path(bucket, key));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String location(Bucket bucket, String key) {
        return path(bucket, key).toString();
    }

    /** Some network file systems give no sizes at all. */
    @Override
    public OptionalLong freeBytes(Bucket bucket) {
        File folder = path(bucket, "").toFile();
        while (folder != null && !folder.exists()) {
            folder = folder.getParentFile();
        }
        return folder == null || folder.getTotalSpace() == 0
                ? OptionalLong.empty()
                : OptionalLong.of(folder.getUsableSpace());
    }

    private Path path(Bucket bucket, String key) {
        return switch (bucket) {
            case VIDEOS -> videos.resolve(key);
            case WORK -> work.resolve(key);
            case RESULTS -> results.resolve(key);
        };
    }

    private static boolean isPartial(Path file) {
        return String.valueOf(file.getFileName()).startsWith(PARTIAL);
    }

    private interface Filler {
        void fill(Path partial) throws IOException;
    }

    private interface Mover {
        void move(Path partial, Path target) throws IOException;
    }

    private static void replace(Path partial, Path target) throws IOException {
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** A link fails if its name is taken, also by another process. A move looks first, and so leaves a gap. */
    private static void claim(Path partial, Path target) throws IOException {
        try {
            Files.createLink(target, partial);
        } catch (FileAlreadyExistsException taken) {
            throw taken;
        } catch (IOException | UnsupportedOperationException noLinksOnThisFileSystem) {
            Files.move(partial, target);
        }
    }

    /** Fills a file beside the target and renames it, so that a killed process leaves no half object. */
    private static boolean write(Path target, Filler filler, Mover mover) {
        // A video's writer takes the format from the extension.
        String extension = String.valueOf(target.getFileName()).replaceFirst("(?s)^.*?(\\.\\w{1,8})?$", "$1");
        Path partial = target.resolveSibling(PARTIAL + UUID.randomUUID() + extension);
        try {
            Files.createDirectories(target.getParent());
            try {
                filler.fill(partial);
                mover.move(partial, target);
                return true;
            } catch (FileAlreadyExistsException e) {
                return false;
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw FullDisk.in(target.resolveSibling(""), e);
        }
    }
}
