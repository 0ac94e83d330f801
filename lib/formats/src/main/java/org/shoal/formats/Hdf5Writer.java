package org.shoal.formats;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.shoal.model.FrameRange;
import org.shoal.model.trajectory.Trajectories;

/**
 * An HDF5 file, written from front to back after the HDF5 File Format Specification. It uses the few structures that
 * every library since 1.8 reads and that need no checksum: a superblock of version 0, object headers of version 1,
 * links within those headers, contiguous datasets, and chunked ones with a B-tree of version 1.
 *
 * <p>Large datasets are streamed. jHDF's writer would hold each as nested arrays, and write every innermost one with a
 * system call of its own.
 */
final class Hdf5Writer implements Closeable {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};
    private static final int SUPERBLOCK_BYTES = 96;
    private static final int HEADER_PREFIX_BYTES = 16;
    private static final int BUFFER_BYTES = 1 << 16;

    /** The library's own sizes for the nodes of groups that it may add later. */
    private static final short LEAF_NODE_K = 4;

    private static final short INTERNAL_NODE_K = 16;

    private final FileChannel file;
    private final List<Hdf5Message> root = emptyGroup();

    Hdf5Writer(Path path) throws IOException {
        file = FileChannel.open(
                path, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE);
        file.position(SUPERBLOCK_BYTES);
    }

    /** Puts on the root group what {@link Hdf5Array#of} takes. */
    void attribute(String name, Object value) {
        root.add(Hdf5Message.attribute(name, Hdf5Array.of(value)));
    }

    /** The shape starts with the frames and the animals. */
    void dataset(String name, Block block, int... shape) throws IOException {
        chunked(
                name,
                Hdf5Array.of(Double.NaN),
                shape,
                block,
                frames -> block.bytes(frames).array());
    }

    /** The sources of a block's positions, as bytes. */
    void sources(String name, Block block) throws IOException {
        Trajectories all = block.all();
        chunked(
                name,
                new Hdf5Array(Hdf5Message.integerType(Byte.BYTES), new int[0], new byte[1]),
                new int[] {all.frames(), all.animals()},
                block,
                frames -> all.sourcesByFrame(frames));
    }

    /** A group of small arrays. */
    void group(String name, Map<String, ?> arrays) throws IOException {
        List<Hdf5Message> group = emptyGroup();
        for (Map.Entry<String, ?> member : arrays.entrySet()) {
            Hdf5Array array = Hdf5Array.of(member.getValue());
            group.add(describe(member.getKey(), array.type(), array.shape(), write(array.bytes())));
        }
        root.add(Hdf5Message.link(name, header(group)));
    }

    @Override
    public void close() throws IOException {
        try (file) {
            long rootAddress = header(root);
            ByteBuffer superblock = Hdf5Message.buffer(SUPERBLOCK_BYTES)
                    .put(SIGNATURE)
                    // Versions of 0, and the sizes of an address and of a length.
                    .put(new byte[] {0, 0, 0, 0, 0, Long.BYTES, Long.BYTES, 0})
                    .putShort(LEAF_NODE_K)
                    .putShort(INTERNAL_NODE_K)
                    .putInt(0)
                    // The addresses of the base, of free space, of the file's end and of a driver's block.
                    .putLong(0)
                    .putLong(Hdf5Message.UNDEFINED)
                    .putLong(file.position())
                    .putLong(Hdf5Message.UNDEFINED)
                    // The root group's entry, with no name and nothing cached.
                    .putLong(0)
                    .putLong(rootAddress);
            file.position(0);
            write(superblock.array());
        }
    }

    /** Each run of the block's frames is a chunk. One in which every position is missing takes no room, and is read as {@code missing}. */
    private void chunked(String name, Hdf5Array missing, int[] shape, Block block, Function<FrameRange, byte[]> content)
            throws IOException {
        if (block.bytes() == 0) {
            root.add(describe(name, missing.type(), shape, file.position()));
            return;
        }
        List<FrameRange> runs = block.runs();
        int[] chunk = shape.clone();
        chunk[0] = runs.get(0).length();
        Hdf5ChunkTree tree = new Hdf5ChunkTree(
                shape.length, chunk[0], Arrays.stream(chunk).reduce(missing.bytes().length, Math::multiplyExact));
        List<Hdf5ChunkTree.Child> chunks = new ArrayList<>();
        for (FrameRange frames : runs) {
            if (!block.all().isBlank(frames)) {
                chunks.add(new Hdf5ChunkTree.Child(
                        write(Arrays.copyOf(content.apply(frames), tree.chunkBytes())),
                        frames.start(),
                        frames.start() + tree.chunkRows()));
            }
        }
        long top = Hdf5Message.UNDEFINED;
        for (byte[] node : chunks.isEmpty() ? List.<byte[]>of() : tree.nodes(chunks, file.position())) {
            top = write(node);
        }
        root.add(Hdf5Message.link(
                name,
                header(List.of(
                        Hdf5Message.dataspace(shape),
                        missing.type(),
                        Hdf5Message.fillValue(missing.bytes()),
                        Hdf5Message.chunkedLayout(top, chunk, missing.bytes().length)))));
    }

    private static List<Hdf5Message> emptyGroup() {
        return new ArrayList<>(List.of(Hdf5Message.linksInHeader(), Hdf5Message.groupInfo()));
    }

    /** Writes the header for the values that lie between {@code start} and here, and returns a link to it. */
    private Hdf5Message describe(String name, Hdf5Message type, int[] shape, long start) throws IOException {
        Hdf5Message layout = Hdf5Message.contiguousLayout(start, file.position() - start);
        return Hdf5Message.link(
                name, header(List.of(Hdf5Message.dataspace(shape), type, Hdf5Message.noFillValue(), layout)));
    }

    /** Version 1: the number of messages, one link to the object, and the messages' size. Returns its address. */
    private long header(List<Hdf5Message> messages) throws IOException {
        int size = messages.stream().mapToInt(Hdf5Message::storedBytes).sum();
        ByteBuffer header = Hdf5Message.buffer(HEADER_PREFIX_BYTES + size)
                .putShort((short) 1)
                .putShort((short) messages.size())
                .putInt(1)
                .putInt(size)
                .position(HEADER_PREFIX_BYTES);
        messages.forEach(message -> message.putInto(header));
        file.position((file.position() + Long.BYTES - 1) / Long.BYTES * Long.BYTES);
        return write(header.array());
    }

    /** In pieces, since the JDK copies each into native memory. Returns their address. */
    private long write(byte[] bytes) throws IOException {
        long address = file.position();
        for (long from = 0; from < bytes.length; from += BUFFER_BYTES) {
            int count = (int) Math.min(BUFFER_BYTES, bytes.length - from);
            ByteBuffer piece = ByteBuffer.wrap(bytes, (int) from, count);
            while (piece.hasRemaining()) {
                file.write(piece);
            }
        }
        return address;
    }
}
