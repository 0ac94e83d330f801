package org.shoal.platform.stored;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.ExtensionRegistryLite;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.shoal.platform.job.Records;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredResult;
import org.shoal.proto.StoredShift;

/**
 * Reads a part of a result's head. Its recording has a time for every frame and may have a shift for each, which for a
 * day take 20 and 110 MB of memory. Most readers need neither.
 */
public record HeadReader(StoredResults result) {
    private interface FieldReader {
        void read(CodedInputStream input) throws IOException;
    }

    /** All but what it says of the recording. */
    public StoredResult withoutRecording() {
        return read(StoredResult.newBuilder(), input -> input.skipRawBytes(input.readRawVarint32()));
    }

    /** All but the shifts from this frame on. Such a head is not one to write a revision from. */
    public StoredResult withShiftsBefore(int frame) {
        StoredResult.Builder head = StoredResult.newBuilder();
        return read(head, input -> {
            int outer = input.pushLimit(input.readRawVarint32());
            List<StoredShift> shifts = new ArrayList<>();
            byte[] others = allBut(StoredRecording.SHIFTS_FIELD_NUMBER, input, same -> {
                StoredShift shift = same.readMessage(StoredShift.parser(), ExtensionRegistryLite.getEmptyRegistry());
                if (shift.getFrame() < frame) {
                    shifts.add(shift);
                }
            });
            input.popLimit(outer);
            head.setRecording(StoredRecording.parseFrom(others).toBuilder().addAllShifts(shifts));
        });
    }

    /** A head that is missing or damaged is read whole, which refuses it in the usual words. */
    private StoredResult read(StoredResult.Builder head, FieldReader recording) {
        if (!result.exists()) {
            return result.head();
        }
        String key = result.prefix() + StoredResults.HEAD;
        try (InputStream content = result.store().open(Bucket.RESULTS, key)) {
            byte[] others =
                    allBut(StoredResult.RECORDING_FIELD_NUMBER, CodedInputStream.newInstance(content), recording);
            return head.mergeFrom(Records.decode(key, others, StoredResult.parser()))
                    .build();
        } catch (InvalidProtocolBufferException damaged) {
            return result.head();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The bytes of a message without one of its fields, whose values go to {@code reader} instead. */
    private static byte[] allBut(int field, CodedInputStream input, FieldReader reader) throws IOException {
        UnknownFieldSet.Builder others = UnknownFieldSet.newBuilder();
        for (int tag = input.readTag(); tag != 0; tag = input.readTag()) {
            if (WireFormat.getTagFieldNumber(tag) == field) {
                reader.read(input);
            } else {
                others.mergeFieldFrom(tag, input);
            }
        }
        return others.build().toByteArray();
    }
}
