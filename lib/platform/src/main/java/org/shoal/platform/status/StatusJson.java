package org.shoal.platform.status;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import java.util.Locale;
import java.util.Optional;
import org.shoal.proto.JobStatus;

/** A status as JSON: protobuf's mapping with its field names, but with plain words for the state and the stage. */
public final class StatusJson {
    private static final Gson PRETTY =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    private StatusJson() {}

    public static JsonObject tree(JobStatus status) {
        try {
            JsonObject json = JsonParser.parseString(JsonFormat.printer()
                            .preservingProtoFieldNames()
                            .alwaysPrintFieldsWithNoPresence()
                            .print(status))
                    .getAsJsonObject();
            json.addProperty("state", Statuses.word(status.getState()));
            json.addProperty("stage", Statuses.word(status.getStage()));
            return json;
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(e);
        }
    }

    public static String print(JobStatus status) {
        return PRETTY.toJson(tree(status)) + "\n";
    }

    /** Empty if the text is no status. Fields from a later release are skipped. */
    public static Optional<JobStatus> parse(String text) {
        try {
            if (!(JsonParser.parseString(text) instanceof JsonObject json)) {
                return Optional.empty();
            }
            toConstant(json, "state", Statuses.STATE_PREFIX);
            toConstant(json, "stage", Statuses.STAGE_PREFIX);
            JobStatus.Builder status = JobStatus.newBuilder();
            JsonFormat.parser().ignoringUnknownFields().merge(json.toString(), status);
            return status.getJob().isEmpty() ? Optional.empty() : Optional.of(status.build());
        } catch (JsonParseException | InvalidProtocolBufferException e) {
            return Optional.empty();
        }
    }

    private static void toConstant(JsonObject json, String field, String prefix) {
        JsonElement word = json.get(field);
        if (word != null && word.isJsonPrimitive()) {
            json.addProperty(field, prefix + word.getAsString().toUpperCase(Locale.ROOT));
        }
    }
}
