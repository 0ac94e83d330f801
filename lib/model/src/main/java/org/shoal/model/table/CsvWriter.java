package org.shoal.model.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Writes cells as NumPy prints them. The digits are made here because {@link String#format} is 30 times slower. */
public final class CsvWriter implements Closeable {
    private static final long[] POWERS_OF_TEN = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000};
    private static final double MAX_QUICK = 1e12;
    private static final int MAX_NUMBER_BYTES = 32;
    private static final MathContext FIGURE_DIGITS = new MathContext(7);
    private static final int FIGURE_DECIMALS = 9;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
    private static final byte[] NAN = {'n', 'a', 'n'};

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int size;
    private boolean inRow;

    public CsvWriter(Path file) throws IOException {
        this(Files.newOutputStream(file));
    }

    public CsvWriter(OutputStream out) {
        this.out = out;
    }

    /**
     * Starts the file with a byte-order mark if any of its texts goes beyond ASCII. Excel reads UTF-8 only behind one, and
     * the plainest scripts trip over it.
     */
    public void markEncodingOf(Stream<String> texts) throws IOException {
        if (texts.flatMapToInt(String::chars).anyMatch(letter -> letter > Byte.MAX_VALUE)) {
            out.write("\uFEFF".getBytes(StandardCharsets.UTF_8));
        }
    }

    /** A measure, to seven digits and with no exponent. One that is not known is an empty cell. */
    public CsvWriter figure(double value) throws IOException {
        if (!Double.isFinite(value)) {
            return plain("");
        }
        return plain(BigDecimal.valueOf(value)
                .round(FIGURE_DIGITS)
                .setScale(FIGURE_DECIMALS, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString());
    }

    /** A cell for anyone's text: quoted where needed, and never taken for a formula by a spreadsheet. */
    public static byte[] cell(String text) {
        boolean formula = !text.isBlank() && "=+-@".indexOf(text.strip().charAt(0)) >= 0;
        return text.isEmpty()
                ? new byte[0]
                : CSVFormat.DEFAULT.format(formula ? "'" + text : text).getBytes(StandardCharsets.UTF_8);
    }

    /** The same, but a plain number such as -5 stays a number. */
    public static byte[] cellOrNumber(String text) {
        return NUMBER.matcher(text).matches() ? text.getBytes(StandardCharsets.UTF_8) : cell(text);
    }

    /** Cells that need no quoting. */
    public CsvWriter plain(String cells) throws IOException {
        return put(cells.getBytes(StandardCharsets.UTF_8));
    }

    public CsvWriter put(byte[] cell) throws IOException {
        begin();
        if (cell.length < buffer.length - size) {
            System.arraycopy(cell, 0, buffer, size, cell.length);
            size += cell.length;
        } else {
            flush();
            out.write(cell);
        }
        return this;
    }

    public CsvWriter integer(int value) throws IOException {
        return fixed(value, 0);
    }

    /** Like C's {@code %.3f}, for up to six decimals. */
    public CsvWriter fixed(double value, int decimals) throws IOException {
        if (!Double.isFinite(value)) {
            return put(NAN);
        }
        if (Math.abs(value) >= MAX_QUICK) {
            return plain(String.format(Locale.ROOT, "%." + decimals + "f", value));
        }
        begin();
        if (value < 0) {
            buffer[size++] = '-';
        }
        digits((long) Math.rint(Math.abs(value) * POWERS_OF_TEN[decimals]), decimals);
        return this;
    }

    /** Like C's {@code %.3e}, for a probability. */
    public CsvWriter scientific(float value) throws IOException {
        if (!Float.isFinite(value)) {
            return put(NAN);
        }
        double mantissa = Math.max(0, Math.min(1, value)) * 1000.0;
        int exponent = 0;
        while (mantissa > 0 && mantissa < 999.95) {
            mantissa *= 10;
            exponent++;
        }
        begin();
        digits((long) Math.rint(mantissa), 3);
        buffer[size++] = 'e';
        buffer[size++] = (byte) (exponent > 0 ? '-' : '+');
        buffer[size++] = (byte) ('0' + exponent / 10);
        buffer[size++] = (byte) ('0' + exponent % 10);
        return this;
    }

    public void endRow() {
        buffer[size++] = '\n';
        inRow = false;
    }

    @Override
    public void close() throws IOException {
        try (out) {
            flush();
        }
    }

    private void begin() throws IOException {
        if (size > buffer.length - MAX_NUMBER_BYTES) {
            flush();
        }
        if (inRow) {
            buffer[size++] = ',';
        }
        inRow = true;
    }

    private void digits(long scaled, int decimals) {
        int length = decimals == 0 ? 1 : decimals + 2;
        for (long whole = scaled / POWERS_OF_TEN[decimals]; whole >= 10; whole /= 10) {
            length++;
        }
        long rest = scaled;
        for (int place = 0; place < length; place++) {
            if (place == decimals && decimals > 0) {
                buffer[size + length - 1 - place] = '.';
            } else {
                long tens = rest / 10;
                buffer[size + length - 1 - place] = (byte) ('0' + rest - 10 * tens);
                rest = tens;
            }
        }
        size += length;
    }

    private void flush() throws IOException {
        out.write(buffer, 0, size);
        size = 0;
    }
}
