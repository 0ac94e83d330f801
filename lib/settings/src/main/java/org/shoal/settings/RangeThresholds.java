package org.shoal.settings;

import java.util.Optional;
import org.shoal.model.FrameRange;

/** Thresholds for some frames alone. Those left out are the video's. */
public record RangeThresholds(FrameRange frames, Optional<Bounds> intensity, Optional<Bounds> area) {
    static RangeThresholds read(SettingsReader reader) {
        String wanted = "a first frame and a later end, such as [100, 200]";
        return new RangeThresholds(
                reader.value("frames", wanted, SettingValue::frameRange)
                        .orElseThrow(() -> reader.invalid("frames", wanted)),
                Bounds.intensity(reader),
                Bounds.area(reader));
    }
}
