package org.shoal.postprocess.render;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/** White text on a coloured patch. A server may have no fonts, and then a number is drawn in the place of the text. */
final class Tags {
    /** Each digit's five rows of three dots, as octal digits. */
    private static final int[] DIGITS = {
        075557, 026227, 071747, 071717, 055711, 074717, 074757, 071111, 075757, 075717,
    };

    private final int height;
    private final @Nullable Font font;

    Tags(int height, @Nullable Font font) {
        this.height = height;
        this.font = font;
    }

    static Tags withFontIfAny(int height) {
        try {
            Font font = new Font(Font.SANS_SERIF, Font.BOLD, height * 7 / 8);
            return new Tags(height, font.canDisplay('0') && width(font, "0") > 0 ? font : null);
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            return new Tags(height, null);
        }
    }

    BufferedImage draw(String text, int number, Color background) {
        Font usable = font != null && font.canDisplayUpTo(text) < 0 ? font : null;
        String digits = String.valueOf(number);
        int dot = height / 6;
        int width = usable == null ? (4 * digits.length() + 1) * dot : width(usable, text) + 2 * dot;
        BufferedImage tag = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = tag.createGraphics();
        pen.setColor(background);
        pen.fillRect(0, 0, width, height);
        pen.setColor(Color.WHITE);
        if (usable == null) {
            drawDigits(pen, digits, dot);
        } else {
            pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            pen.setFont(usable);
            pen.drawString(text, dot, height * 4 / 5);
        }
        pen.dispose();
        return tag;
    }

    private void drawDigits(Graphics2D pen, String digits, int dot) {
        int top = (height - 5 * dot) / 2;
        for (int place = 0; place < digits.length(); place++) {
            for (int cell = 0; cell < 15; cell++) {
                if ((DIGITS[digits.charAt(place) - '0'] >> (14 - cell) & 1) == 1) {
                    pen.fillRect((1 + 4 * place + cell % 3) * dot, top + cell / 3 * dot, dot, dot);
                }
            }
        }
    }

    private static int width(Font font, String text) {
        return (int) Math.ceil(font.getStringBounds(text, new FontRenderContext(null, true, false))
                .getWidth());
    }
}
