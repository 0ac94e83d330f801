package org.shoal.review.access;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.shoal.model.BadInputException;
import org.shoal.platform.videos.UploadKind;

/**
 * Who may see which folders of the videos bucket.
 *
 * @param folders for each group, its folders, which end in a slash
 * @param administrators the group that sees all
 */
public record Labs(Map<String, List<String>> folders, Optional<String> administrators) {
    static final String VARIABLE = "SHOAL_REVIEW_LABS";

    /** What one user may see: all that is in these folders or below them. The empty name is the whole bucket. */
    public record Sight(List<String> folders) {
        public static final Sight ALL = new Sight(List.of(""));

        public boolean covers(String key) {
            return folders.stream().anyMatch(key::startsWith);
        }
    }

    static Labs parse(String json, Optional<String> administrators) {
        String refusal = VARIABLE
                + " must map groups to folders in JSON, such as {\"fish-lab\": \"fish\", \"guests\": [\"fish/shared\", \"demo\"]}.";
        Map<String, List<String>> folders = new HashMap<>();
        try {
            for (Map.Entry<String, JsonNode> lab :
                    new ObjectMapper().readTree(json).properties()) {
                List<JsonNode> names =
                        lab.getValue().isArray() ? lab.getValue().valueStream().toList() : List.of(lab.getValue());
                if (!names.stream().allMatch(JsonNode::isTextual)) {
                    throw new BadInputException(refusal);
                }
                folders.put(
                        lab.getKey(),
                        names.stream().map(name -> folder(name.asText())).toList());
            }
        } catch (JsonProcessingException e) {
            throw new BadInputException(refusal, e);
        }
        if (folders.isEmpty()) {
            throw new BadInputException(refusal);
        }
        return new Labs(Map.copyOf(folders), administrators);
    }

    public Sight sight(Set<String> groups) {
        if (administrators.filter(groups::contains).isPresent()) {
            return Sight.ALL;
        }
        return new Sight(groups.stream()
                .flatMap(group -> folders.getOrDefault(group, List.of()).stream())
                .distinct()
                .sorted()
                .toList());
    }

    private static String folder(String given) {
        String name = given.replaceAll("^/+|/+$", "");
        if (UploadKind.isHidden(name)) {
            throw new BadInputException(
                    VARIABLE + " has the folder \"" + given + "\", in which a name is empty or starts with a dot."
                            + " To let a group see all, set SHOAL_REVIEW_ADMIN_ROLE.");
        }
        return name + "/";
    }
}
