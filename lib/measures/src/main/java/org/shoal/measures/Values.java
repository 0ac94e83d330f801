package org.shoal.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shoal.settings.MeasureSettings;

/** The values of one row, in the order of the columns: the first measures, three for each zone, the later measures, and one more for each zone. */
final class Values {
    private static final List<String> ZONE_PREFIXES = List.of("time_in_zone_", "entries_", "latency_");

    private final int zones;
    private final double pixelsPerUnit;
    private final double[] values;

    Values(MeasureSettings settings, double pixelsPerUnit) {
        this.zones = settings.zoneNames().size();
        this.pixelsPerUnit = pixelsPerUnit;
        values = new double[Measure.values().length + (ZONE_PREFIXES.size() + 1) * zones];
        Arrays.fill(values, Double.NaN);
    }

    static List<String> columns(MeasureSettings settings) {
        List<String> columns = new ArrayList<>(
                Arrays.stream(Measure.values()).map(Measure::column).toList());
        columns.addAll(
                Measure.BEFORE_ZONES,
                settings.zoneNames().stream()
                        .flatMap(zone -> ZONE_PREFIXES.stream().map(prefix -> prefix + zone))
                        .toList());
        settings.zoneNames().forEach(zone -> columns.add("time_facing_" + zone));
        return columns;
    }

    double[] all() {
        return values;
    }

    /** Lengths are given in rectified pixels. */
    void put(Measure measure, double value) {
        int column = measure.ordinal() + (measure.ordinal() < Measure.BEFORE_ZONES ? 0 : ZONE_PREFIXES.size() * zones);
        values[column] = measure.hasLength() ? value / pixelsPerUnit : value;
    }

    void putZone(int zone, double[] timeEntriesAndLatency, double facingSeconds) {
        System.arraycopy(
                timeEntriesAndLatency,
                0,
                values,
                Measure.BEFORE_ZONES + ZONE_PREFIXES.size() * zone,
                ZONE_PREFIXES.size());
        values[values.length - zones + zone] = facingSeconds;
    }
}
