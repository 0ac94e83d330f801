package org.shoal.postprocess.report;

import java.util.List;
import org.shoal.model.Figures;

/**
 * How the cascade went, for the report.
 *
 * @param share of the images in global fragments that the kept accumulation holds
 * @param fellShort whether that share is too small for any protocol
 * @param epochs of all its trainings, one after another
 */
public record CascadeHistory(int protocol, double share, boolean fellShort, List<Epoch> epochs) {
    /**
     * @param number counted from 1 across all trainings
     * @param share accumulated when the epoch's training was over; not a number in pretraining
     */
    public record Epoch(int number, double loss, double accuracy, double share) {}

    List<Curve> curves() {
        return List.of(
                Curve.of("Validation loss", epochs, Epoch::number, "epochs", Epoch::loss),
                Curve.of("Validation accuracy", epochs, Epoch::number, "epochs", Epoch::accuracy),
                Curve.of("Share of images accumulated", epochs, Epoch::number, "epochs", Epoch::share));
    }

    Report.Figure figure() {
        return new Report.Figure("Cascade, with " + Figures.percent(share) + " accumulated", "Protocol " + protocol);
    }
}
