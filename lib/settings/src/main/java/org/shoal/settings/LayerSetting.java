package org.shoal.settings;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A hidden layer of one of the cascade's networks, as the settings write it. */
public sealed interface LayerSetting {
    /** What {@link #parse} takes, for error messages. */
    String FORMS = "\"conv 16 5x5\", \"conv 16 5x5 unpadded\", \"conv 16 3x3 stride 2 norm\", \"pool 2\","
            + " \"dense 100\", \"dropout 0.5\" or \"centre\"";

    /** A convolution, with batch normalisation if {@code normalised}, then ReLU. */
    record Convolution(int channels, int kernel, int stride, boolean padded, boolean normalised)
            implements LayerSetting {
        private static final Pattern FORM =
                Pattern.compile("conv ([1-9]\\d{0,2}) ([1-9]|1[0-5])x\\2(?: stride ([1-8]))?(?: (unpadded|norm))?");
    }

    /** The maximum of each square of this side. */
    record Pooling(int side) implements LayerSetting {
        private static final Pattern FORM = Pattern.compile("pool ([2-8])");
    }

    /** A fully connected layer, then ReLU. */
    record Dense(int units) implements LayerSetting {
        private static final Pattern FORM = Pattern.compile("dense ([1-9]\\d{0,3})");
    }

    /** Drops this share of its inputs during training. */
    record Dropout(double rate) implements LayerSetting {
        private static final Pattern FORM = Pattern.compile("dropout (0?\\.\\d{1,6}|0)");
    }

    /** Subtracts each value's mean over the images, as the compact network does. */
    record Centre() implements LayerSetting {}

    /** Empty if the text is none of the {@link #FORMS}. Case and spacing are free. */
    static Optional<LayerSetting> parse(String text) {
        String words = text.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
        Matcher match = Convolution.FORM.matcher(words);
        if (match.matches()) {
            return Optional.of(new Convolution(
                    Integer.parseInt(match.group(1)),
                    Integer.parseInt(match.group(2)),
                    match.group(3) == null ? 1 : Integer.parseInt(match.group(3)),
                    !"unpadded".equals(match.group(4)),
                    "norm".equals(match.group(4))));
        }
        if (match.usePattern(Pooling.FORM).matches()) {
            return Optional.of(new Pooling(Integer.parseInt(match.group(1))));
        }
        if (match.usePattern(Dense.FORM).matches()) {
            return Optional.of(new Dense(Integer.parseInt(match.group(1))));
        }
        if (match.usePattern(Dropout.FORM).matches()) {
            return Optional.of(new Dropout(Double.parseDouble(match.group(1))));
        }
        return words.equals("centre") ? Optional.of(new Centre()) : Optional.empty();
    }
}
