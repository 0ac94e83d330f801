package org.shoal.review.api;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.shoal.model.correction.Corrections;
import org.shoal.platform.corrections.CorrectionEntry;
import org.shoal.platform.corrections.CorrectionLog;

@Schema(description = "All corrections of a result, saved or not, with the fields of corrections.json.")
public record Draft(
        @Schema(description = "The revision that the list was made from. Only saving needs it.")
        int revision,

        @Nullable List<CorrectionEntry> corrections) {
    static Corrections checked(@Nullable Draft draft, CorrectionLog log) {
        List<CorrectionEntry> entries =
                Bodies.required(Bodies.required(draft, "a body").corrections(), "a list of corrections");
        entries.forEach(entry -> Bodies.required(entry, "an object for each correction"));
        return new Corrections(log.checked("The request", entries));
    }
}
