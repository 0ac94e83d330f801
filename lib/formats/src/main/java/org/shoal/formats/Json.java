package org.shoal.formats;

import com.google.gson.FormattingStyle;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** Strict JSON from maps, lists and arrays: a number that is not finite becomes null. */
public final class Json {
    private static final JsonSerializer<Double> FINITE =
            (value, type, context) -> Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
    private static final Gson GSON = new GsonBuilder()
            .serializeNulls()
            .disableHtmlEscaping()
            .setFormattingStyle(FormattingStyle.PRETTY.withIndent("    "))
            .registerTypeAdapter(Double.class, FINITE)
            .registerTypeAdapter(double.class, FINITE)
            .create();

    private Json() {}

    /** ASCII alone, because Python on Windows reads text files in a legacy code page unless told otherwise. */
    public static String text(Object value) {
        StringBuilder ascii = new StringBuilder();
        for (char c : GSON.toJson(value).toCharArray()) {
            if (c < 0x7F) {
                ascii.append(c);
            } else {
                ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
            }
        }
        return ascii.toString();
    }

    public static void write(Path file, Object value) throws IOException {
        Files.writeString(file, text(value) + "\n");
    }
}
