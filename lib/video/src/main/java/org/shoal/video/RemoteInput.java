package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_SIZE;
import static org.bytedeco.ffmpeg.global.avformat.avio_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avio_context_free;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXTERNAL;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.ffmpeg.avformat.Seek_Pointer_long_int;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Feeds FFmpeg from a URL. Its own HTTP client would let a failed seek pass for the end of the file, and would not
 * check certificates against the JVM's trust store.
 */
final class RemoteInput implements AutoCloseable {
    private static final int BUFFER_BYTES = 64 << 10;

    /** JavaCPP has room for only a few callbacks, so all inputs share two, and are told apart by an address. */
    private static final Map<Long, RemoteInput> OPEN = new ConcurrentHashMap<>();

    private static final Read_packet_Pointer_BytePointer_int READ = new Read_packet_Pointer_BytePointer_int() {
        @Override
        public int call(Pointer handle, BytePointer target, int length) {
            RemoteInput input = Objects.requireNonNull(OPEN.get(handle.address()));
            return (int) input.guarded(() -> input.read(target, length));
        }
    };

    /** FFmpeg asks only for absolute positions, and for the size. */
    private static final Seek_Pointer_long_int SEEK = new Seek_Pointer_long_int() {
        @Override
        public long call(Pointer handle, long offset, int whence) {
            RemoteInput input = Objects.requireNonNull(OPEN.get(handle.address()));
            if ((whence & AVSEEK_SIZE) != 0) {
                return input.guarded(input.source::size);
            }
            input.position = offset;
            return offset;
        }
    };

    private final String key;
    private final RemoteBytes source;
    private final BytePointer handle = new BytePointer(1L);
    private final AVIOContext context;
    private long position;
    private @Nullable RuntimeException failure;

    private interface Access {
        long run() throws IOException;
    }

    RemoteInput(String key, Locator locator) {
        this.key = key;
        this.source = new RemoteBytes(key, locator);
        this.context =
                avio_alloc_context(new BytePointer(av_malloc(BUFFER_BYTES)), BUFFER_BYTES, 0, handle, READ, null, SEEK);
        OPEN.put(handle.address(), this);
    }

    AVIOContext context() {
        return context;
    }

    /** Throws the first fault that FFmpeg was spared. */
    void check() {
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public void close() {
        OPEN.remove(handle.address());
        av_free(context.buffer());
        avio_context_free(context);
        handle.close();
    }

    private int read(BytePointer target, int length) throws IOException {
        int count = source.read(position, length, target::put);
        position += count;
        return count == 0 ? AVERROR_EOF : count;
    }

    /** An exception must not pass through native code. */
    private long guarded(Access access) {
        try {
            return failure == null ? access.run() : AVERROR_EXTERNAL;
        } catch (IOException e) {
            failure = new UncheckedIOException(key + " cannot be read: " + e.getMessage(), e);
        } catch (RuntimeException e) {
            failure = e;
        }
        return AVERROR_EXTERNAL;
    }
}
