package org.shoal.settings;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shoal.model.BadInputException;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.ArenaGrid;
import org.shoal.model.arena.Plate;
import org.shoal.model.region.Region.Point;

/**
 * The arenas that a user gives.
 *
 * @param given empty if they are to be found; an empty list for one arena
 * @param each the animals in every arena that has no number of its own
 */
public record ArenaSettings(Optional<List<Arena>> given, Optional<Integer> each) {
    public static final String LIST = "arenas";
    public static final String GRID = "arena_grid";
    public static final String EACH = "animals_per_arena";
    public static final int MAX_ARENAS = 2000;

    private static final int MAX_NAME = 40;

    static ArenaSettings read(SettingsReader reader) {
        Optional<List<Arena>> listed = reader.value(
                LIST,
                "a list such as [{name = \"left\", shape = \"Polygon [[0, 0], [90, 0], [90, 60]]\", animals = 2}], in which"
                        + " name and animals may be left out",
                value -> value.list(ArenaSettings::arena));
        Optional<List<Arena>> grid = reader.value(
                GRID,
                "such as {rows = 6, columns = 8, shape = \"round\", corners = [[190, 75], [1055, 845]]}, with the middles of"
                        + " the first and last arena or of those at all four corners",
                value -> grid(value, reader));
        Optional<Integer> each = reader.optionalInteger(EACH, 1, Settings.MAX_ANIMALS);
        if (listed.isPresent() && grid.isPresent()) {
            throw reader.refuse(GRID, "cannot stand beside " + LIST + ". Give one of them.");
        }
        Optional<List<Arena>> given = listed.map(ArenaSettings::named).or(() -> grid);
        given.ifPresent(arenas -> check(arenas, reader, listed.isPresent() ? LIST : GRID));
        return new ArenaSettings(given.map(arenas -> counted(arenas, each)), each);
    }

    /** Some arenas, with the number for each in those that have none. */
    public List<Arena> counted(List<Arena> arenas) {
        return counted(arenas, each);
    }

    /** The number of animals, which is the arenas' sum if each has a number. {@code stated} is 0 if it is not given. */
    int animals(int stated, SettingsReader reader) {
        List<Arena> arenas = given.orElse(List.of());
        int sum = arenas.stream().mapToInt(arena -> arena.animals().orElse(0)).sum();
        boolean complete = !arenas.isEmpty()
                && arenas.stream().allMatch(arena -> arena.animals().isPresent());
        if (stated > 0 && (complete ? sum != stated : sum > stated)) {
            throw reader.refuse(
                    Settings.ANIMALS,
                    "is " + stated + ", but the arenas hold " + sum + ". Correct one, or leave it out.");
        }
        if (sum > Settings.MAX_ANIMALS || (complete && sum == 0)) {
            throw reader.refuse(
                    each.isPresent() ? EACH : LIST,
                    "makes " + sum + " animals in all, where 1 to " + Settings.MAX_ANIMALS + " are possible.");
        }
        return complete ? sum : stated;
    }

    /** As the setting holds them. */
    public static List<Map<String, Object>> asTables(List<Arena> arenas) {
        return arenas.stream()
                .map(arena -> {
                    Map<String, Object> table = new LinkedHashMap<>();
                    table.put("name", arena.name());
                    table.put("shape", RegionList.polygon(arena.outline()));
                    arena.animals().ifPresent(count -> table.put("animals", count));
                    return table;
                })
                .toList();
    }

    private static List<Arena> counted(List<Arena> arenas, Optional<Integer> each) {
        return arenas.stream()
                .map(arena -> arena.animals().isPresent()
                        ? arena
                        : each.map(arena::holding).orElse(arena))
                .toList();
    }

    private static Arena arena(SettingValue value) {
        Map<String, SettingValue> table = fields(value, "name", "shape", "animals");
        SettingValue count = table.get("animals");
        return new Arena(
                table.getOrDefault("name", value.part("")).text().strip(),
                RegionList.shape(Optional.ofNullable(table.get("shape")).orElseThrow(value::invalid)),
                count == null ? OptionalInt.empty() : OptionalInt.of(count.integer(0, Settings.MAX_ANIMALS)));
    }

    private static List<Arena> grid(SettingValue value, SettingsReader reader) {
        Map<String, SettingValue> table = fields(value, "rows", "columns", "shape", "corners");
        Function<String, SettingValue> field =
                name -> Optional.ofNullable(table.get(name)).orElseThrow(value::invalid);
        int rows = field.apply("rows").integer(1, ArenaGrid.MAX_SIDE);
        int columns = field.apply("columns").integer(1, ArenaGrid.MAX_SIDE);
        ArenaGrid.Shape shape = table.getOrDefault("shape", value.part("round")).choice(ArenaGrid.Shape.class);
        List<Point> corners = field.apply("corners").list(RegionList::point);
        try {
            return new ArenaGrid(rows, columns, shape, corners).arenas();
        } catch (BadInputException e) {
            throw reader.refuse(GRID, "is not possible. " + e.getMessage());
        }
    }

    private static Map<String, SettingValue> fields(SettingValue value, String... known) {
        Map<String, SettingValue> table = value.table(part -> part);
        if (!List.of(known).containsAll(table.keySet())) {
            throw value.invalid();
        }
        return table;
    }

    /** In reading order, and named as on a plate where they have no name. */
    private static List<Arena> named(List<Arena> arenas) {
        if (arenas.isEmpty() || arenas.size() > MAX_ARENAS) {
            return arenas;
        }
        Plate plate = Plate.of(arenas.stream().map(Arena::outline).toList());
        int[] order = plate.readingOrder();
        List<Arena> wells = plate.arenas();
        return IntStream.range(0, order.length)
                .mapToObj(index -> {
                    Arena arena = arenas.get(order[index]);
                    return arena.name().isEmpty()
                            ? new Arena(wells.get(index).name(), arena.outline(), arena.animals())
                            : arena;
                })
                .toList();
    }

    private static void check(List<Arena> arenas, SettingsReader reader, String key) {
        if (arenas.size() > MAX_ARENAS) {
            throw reader.refuse(key, "has " + arenas.size() + " arenas, and the most is " + MAX_ARENAS + ".");
        }
        Set<String> names = new HashSet<>();
        for (Arena arena : arenas) {
            if (arena.name().length() > MAX_NAME || arena.name().chars().anyMatch(Character::isISOControl)) {
                throw reader.refuse(key, "has a name that is no line of up to " + MAX_NAME + " characters.");
            }
            if (!names.add(arena.name())) {
                throw reader.refuse(key, "has two arenas named " + arena.name() + ". Rename one.");
            }
        }
    }
}
