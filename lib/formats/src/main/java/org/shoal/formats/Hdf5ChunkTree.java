package org.shoal.formats;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The B-tree of version 1 that finds a dataset's chunks, as section III.A.1 of the HDF5 File Format Specification gives it. The chunks
 * divide the dataset along its first dimension alone.
 *
 * @param rank the dataset's number of dimensions
 * @param chunkRows a chunk's length along the first
 */
record Hdf5ChunkTree(int rank, int chunkRows, int chunkBytes) {
    /** What the library takes for a file with a superblock of version 0. */
    private static final int CHILDREN_PER_NODE = 64;

    private static final byte[] SIGNATURE = {'T', 'R', 'E', 'E'};
    private static final byte NODE_OF_CHUNKS = 1;

    /** The signature, type, level, number of children and both siblings. */
    private static final int NODE_HEADER_BYTES = 24;

    /** A chunk or a node, with the first row under it and the row after the last. */
    record Child(long address, int start, int end) {}

    /** The nodes, level by level, for a file in which they are to lie from {@code address} on. The root is the last. There must be a chunk. */
    List<byte[]> nodes(List<Child> chunks, long address) {
        List<byte[]> nodes = new ArrayList<>();
        List<Child> children = chunks;
        for (int level = 0; level == 0 || children.size() > 1; level++) {
            List<Child> parents = new ArrayList<>();
            for (int first = 0; first < children.size(); first += CHILDREN_PER_NODE) {
                int end = Math.min(children.size(), first + CHILDREN_PER_NODE);
                long own = address + (long) nodes.size() * nodeBytes();
                // A node's last key must be its right sibling's first.
                Child parent = new Child(
                        own,
                        children.get(first).start,
                        end < children.size() ? children.get(end).start : children.get(end - 1).end);
                ByteBuffer node = Hdf5Message.buffer(nodeBytes())
                        .put(SIGNATURE)
                        .put(NODE_OF_CHUNKS)
                        .put((byte) level)
                        .putShort((short) (end - first))
                        .putLong(first == 0 ? Hdf5Message.UNDEFINED : own - nodeBytes())
                        .putLong(end == children.size() ? Hdf5Message.UNDEFINED : own + nodeBytes());
                for (Child child : children.subList(first, end)) {
                    key(node, child.start).putLong(child.address);
                }
                nodes.add(key(node, parent.end).array());
                parents.add(parent);
            }
            children = parents;
        }
        return nodes;
    }

    /** A node takes the room of all the children that it could have. */
    private int nodeBytes() {
        return NODE_HEADER_BYTES + CHILDREN_PER_NODE * Long.BYTES + (CHILDREN_PER_NODE + 1) * Long.BYTES * (rank + 2);
    }

    /** The chunk's size, a mask of no filters, and its offset along each dimension and one more. */
    private ByteBuffer key(ByteBuffer node, int row) {
        return node.putInt(chunkBytes).putInt(0).putLong(row).put(new byte[Long.BYTES * rank]);
    }
}
