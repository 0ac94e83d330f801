package org.shoal.platform.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.BadInputException;

class ConnectionTest {
    private final Map<String, String> variables = new HashMap<>(Map.of(
            "SHOAL_S3_ENDPOINT", "http://127.0.0.1:9000",
            "SHOAL_S3_ACCESS_KEY", "lab",
            "SHOAL_S3_SECRET_KEY", "hush",
            "KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:9092",
            "KAFKA_SASL_JAAS_CONFIG", "password=hush",
            "KAFKA_SERVICE_PORT", "9092"));

    @Test
    void clientGetsTheKafkaVariablesThatItKnows() {
        assertThat(Connection.from(variables).kafka().client(ProducerConfig.configNames(), Map.of()))
                .containsOnlyKeys("bootstrap.servers", "sasl.jaas.config");
    }

    @Test
    void credentialsStayOutOfItsText() {
        assertThat(Connection.from(variables).toString()).doesNotContain("hush");
    }

    @ParameterizedTest
    @CsvSource({
        "SHOAL_S3_ENDPOINT, ''",
        "SHOAL_S3_ENDPOINT, 127.0.0.1:9000",
        "SHOAL_S3_ENDPOINT, http://127.0.0.1:9000/videos",
        "SHOAL_S3_SECRET_KEY, ' '",
        "KAFKA_BOOTSTRAP_SERVERS, ''",
        "SHOAL_BUCKET_WORK, videos",
        "SHOAL_BUCKET_RESULTS, My Results",
        "SHOAL_TOPIC_PREFIX, a/b",
        "SHOAL_TOPIC_PARTITIONS, 0"
    })
    void badVariableIsNamed(String name, String value) {
        variables.put(name, value);

        assertThatThrownBy(() -> Connection.from(variables))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(name);
    }
}
