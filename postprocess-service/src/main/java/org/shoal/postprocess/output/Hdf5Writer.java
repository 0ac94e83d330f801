package org.shoal.postprocess.output;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.WritableGroupImpl;
import io.jhdf.api.WritableAttributeImpl;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.GroupInfoMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.Message;
import io.jhdf.storage.HdfFileChannel;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * An HDF5 file, written from front to back. jHDF encodes all of its structure. The large datasets are streamed past
 * it, because it would hold each as nested arrays and write every innermost one with a system call of its own.
 */
final class Hdf5Writer implements Closeable {
    private static final long SUPERBLOCK_BYTES = 64;
    private static final int BUFFER_BYTES = 1 << 16;

    private final FileChannel file;
    private final WritableGroupImpl root = new WritableGroupImpl(null, "/");
    private final List<Message> rootMessages = new ArrayList<>(
            List.of(GroupInfoMessage.createBasic(), LinkInfoMessage.createBasic(), AttributeInfoMessage.create()));

    Hdf5Writer(Path path) throws IOException {
        file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        file.position(SUPERBLOCK_BYTES);
    }

    /** A number, a string, or an array of either, on the root group. */
    void attribute(String name, Object value) {
        rootMessages.add(AttributeMessage.create(name, new WritableAttributeImpl(name, root, value)));
    }

    void dataset(String name, Block block, int... shape) throws IOException {
        long start = file.position();
        block.writeTo(file);
        describe(name, double.class, shape, start);
    }

    void dataset(String name, byte[] values, int... shape) throws IOException {
        long start = file.position();
        for (long from = 0; from < values.length; from += BUFFER_BYTES) {
            int count = (int) Math.min(BUFFER_BYTES, values.length - from);
            Block.writeFully(file, ByteBuffer.wrap(values, (int) from, count));
        }
        describe(name, byte.class, shape, start);
    }

    /** A group of small arrays. */
    void group(String name, Map<String, ?> arrays) throws IOException {
        WritableGroupImpl group = new WritableGroupImpl(root, name);
        arrays.forEach(group::putDataset);
        long start = file.position();
        file.position(group.write(new HdfFileChannel(file, new Superblock.SuperblockV2V3()), start));
        rootMessages.add(LinkMessage.create(name, start));
    }

    @Override
    public void close() throws IOException {
        try (file) {
            long rootAddress = header(rootMessages);
            ByteBuffer superblock = new Superblock.SuperblockV2V3(0, rootAddress).toBuffer(file.position());
            Block.writeFully(file.position(0), superblock);
        }
    }

    private void describe(String name, Class<?> type, int[] shape, long start) throws IOException {
        Object sample =
                Array.newInstance(type, Arrays.stream(shape).map(size -> 1).toArray());
        long[] sizes = Arrays.stream(shape).asLongStream().toArray();
        long bytes = file.position() - start;
        long address = header(List.of(
                DataTypeMessage.create(DataType.fromObject(sample)),
                DataSpaceMessage.create(DataSpace.modifyDimensions(DataSpace.fromObject(sample), sizes)),
                FillValueMessage.NO_FILL,
                DataLayoutMessage.ContiguousDataLayoutMessage.create(
                        bytes == 0 ? Constants.UNDEFINED_ADDRESS : start, bytes)));
        rootMessages.add(LinkMessage.create(name, address));
    }

    private long header(List<Message> messages) throws IOException {
        long address = file.position();
        Block.writeFully(file, new ObjectHeader.ObjectHeaderV2(address, messages).toBuffer());
        return address;
    }
}
