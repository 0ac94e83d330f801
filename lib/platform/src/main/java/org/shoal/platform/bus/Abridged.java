package org.shoal.platform.bus;

import java.util.ArrayList;
import java.util.List;
import org.shoal.proto.ResultFinding;
import org.shoal.proto.ResultSummary;

/** Keeps the texts in an event far below the broker's limit of 1 MiB, whatever a video or its settings hold. */
public final class Abridged {
    private static final int TEXT_CHARS = 4_000;

    /** At three bytes a character, one list takes under 200 KB. */
    private static final int LIST_CHARS = 60_000;

    private static final int ITEM_OVERHEAD = 4;

    /** Leaves room for the rest of a closing event within 500 KB. */
    private static final int SUMMARY_BYTES = 480_000;

    /** The findings of an event take at most this, which is room for over a hundred. */
    private static final int FINDINGS_BYTES = 60_000;

    private Abridged() {}

    public static String text(String text) {
        if (text.length() <= TEXT_CHARS) {
            return text;
        }
        int end = Character.isHighSurrogate(text.charAt(TEXT_CHARS - 1)) ? TEXT_CHARS - 1 : TEXT_CHARS;
        return text.substring(0, end) + "...";
    }

    /** A summary whose every list fits. Measures are given whole, or not at all. */
    public static ResultSummary summary(ResultSummary whole) {
        ResultSummary.Builder summary = whole.toBuilder()
                .clearFiles()
                .addAllFiles(texts(whole.getFilesList()))
                .clearWarnings()
                .addAllWarnings(texts(whole.getWarningsList()))
                .clearVerdictReasons()
                .addAllVerdictReasons(texts(whole.getVerdictReasonsList()))
                .clearNotices()
                .addAllNotices(texts(whole.getNoticesList()))
                .clearFindings()
                .addAllFindings(findings(whole.getFindingsList()));
        return (summary.build().getSerializedSize() > SUMMARY_BYTES ? summary.clearMeasures() : summary).build();
    }

    /** As many of the first findings as fit. */
    private static List<ResultFinding> findings(List<ResultFinding> findings) {
        List<ResultFinding> kept = new ArrayList<>();
        int bytes = 0;
        for (ResultFinding finding : findings) {
            ResultFinding shortened =
                    finding.toBuilder().setReason(text(finding.getReason())).build();
            bytes += shortened.getSerializedSize() + ITEM_OVERHEAD;
            if (bytes > FINDINGS_BYTES) {
                break;
            }
            kept.add(shortened);
        }
        return kept;
    }

    /** As many of the first texts as fit. */
    public static List<String> texts(List<String> texts) {
        List<String> kept = new ArrayList<>();
        int chars = 0;
        for (String text : texts) {
            String shortened = text(text);
            chars += shortened.length() + ITEM_OVERHEAD;
            if (chars > LIST_CHARS) {
                break;
            }
            kept.add(shortened);
        }
        return kept;
    }
}
