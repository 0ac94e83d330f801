package org.shoal.platform.remote;

import java.util.Map;
import java.util.Optional;
import org.shoal.model.BadInputException;

/** Where an installation's store and bus are. Services and client commands read it from the same variables. */
public record Connection(S3Access s3, KafkaAccess kafka) {
    public static final String S3_ENDPOINT = "SHOAL_S3_ENDPOINT";
    public static final String S3_ACCESS_KEY = "SHOAL_S3_ACCESS_KEY";
    public static final String S3_SECRET_KEY = "SHOAL_S3_SECRET_KEY";
    public static final String KAFKA_SERVERS = "KAFKA_BOOTSTRAP_SERVERS";

    public static Connection from(Map<String, String> environment) {
        Variables variables = new Variables(environment);
        return new Connection(S3Access.from(variables), KafkaAccess.from(variables));
    }

    /** Environment variables, of which an empty one counts as unset. One that comes from a file may end in its newline. */
    record Variables(Map<String, String> all) {
        Optional<String> optional(String name) {
            return Optional.ofNullable(all.get(name)).map(String::strip).filter(value -> !value.isEmpty());
        }

        String required(String name) {
            return optional(name)
                    .orElseThrow(() -> new BadInputException(name
                            + " is not set. Export the variables of your installation;"
                            + " shoal serve writes its own to connection.env in its --data folder."));
        }

        int positive(String name, int fallback) {
            String value = optional(name).orElse(Integer.toString(fallback));
            if (!value.matches("[1-9]\\d{0,5}")) {
                throw new BadInputException(name + " must be a whole number above 0, not " + value + ".");
            }
            return Integer.parseInt(value);
        }
    }
}
