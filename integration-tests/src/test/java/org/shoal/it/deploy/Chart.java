package org.shoal.it.deploy;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.marcnuri.helm.Helm;
import com.marcnuri.helm.TemplateCommand;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.shoal.it.harness.Checkout;

/** The chart as real Helm renders it, for the release "lab" in the namespace "tracking". */
record Chart(List<JsonNode> objects) {
    static final Path FOLDER = Checkout.ROOT.resolve("helm");
    static final String NAMESPACE = "tracking";

    private static final Path WITH_HOOKS = withHooks();
    private static final KubernetesSerialization KINDS = new KubernetesSerialization();
    private static final ObjectMapper STRICT = strictMapper();

    /** Each of {@code values} is the text of a values file. */
    static Chart render(String... values) {
        TemplateCommand command = new Helm(WITH_HOOKS)
                .template()
                .withName("lab")
                .withNamespace(NAMESPACE)
                .withKubeVersion("1.31.0");
        try {
            for (String text : values) {
                Path file = Files.writeString(Files.createTempFile("values", ".yaml"), text);
                file.toFile().deleteOnExit();
                command.withValuesFile(file);
            }
            return new Chart(STRICT.readerFor(JsonNode.class).<JsonNode>readValues(command.call()).readAll().stream()
                    .filter(JsonNode::isObject)
                    .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Fails on a field that the model lacks, on a value of another type, and on a key that is there twice. */
    static <T> T strictly(String yaml, Class<T> type) {
        try {
            return STRICT.treeToValue(STRICT.readTree(yaml), type);
        } catch (IOException e) {
            throw new AssertionError(e.getMessage(), e);
        }
    }

    /** Those of Kubernetes' own kinds. */
    Stream<HasMetadata> standard() {
        return objects.stream()
                .filter(object -> !object.path("apiVersion").asText().matches("(keda.sh|monitoring.coreos.com)/.*"))
                .map(object -> (HasMetadata) strictly(
                        object.toString(),
                        KINDS.getRegisteredKubernetesResource(
                                object.path("apiVersion").asText(),
                                object.path("kind").asText())));
    }

    <T> List<T> all(Class<T> kind) {
        return standard().filter(kind::isInstance).map(kind::cast).toList();
    }

    <T extends HasMetadata> T named(Class<T> kind, String name) {
        return all(kind).stream()
                .filter(object -> object.getMetadata().getName().equals("lab-shoal-" + name))
                .findFirst()
                .orElseThrow();
    }

    List<JsonNode> custom(String kind) {
        return objects.stream()
                .filter(object -> object.path("kind").asText().equals(kind))
                .toList();
    }

    /** This Helm leaves hooks out of what it returns, so they get another annotation in a copy. */
    private static Path withHooks() {
        Path copy = Checkout.scratch("chart").resolve("shoal");
        try {
            PathUtils.copyDirectory(FOLDER, copy);
            try (Stream<Path> templates = Files.list(copy.resolve("templates"))) {
                for (Path template : templates.toList()) {
                    Files.writeString(template, Files.readString(template).replace("helm.sh/hook:", "was-hook:"));
                }
            }
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ObjectMapper strictMapper() {
        return YAMLMapper.builder()
                .annotationIntrospector(new JacksonAnnotationIntrospector() {
                    @Override
                    public Boolean hasAnySetter(Annotated member) {
                        return false;
                    }
                })
                .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
                .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
                .withCoercionConfig(
                        LogicalType.Textual,
                        text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                                .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                                .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
                .build();
    }
}
