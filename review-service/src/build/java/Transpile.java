import com.caoccao.javet.swc4j.Swc4j;
import com.caoccao.javet.swc4j.enums.Swc4jMediaType;
import com.caoccao.javet.swc4j.enums.Swc4jSourceMapOption;
import com.caoccao.javet.swc4j.exceptions.Swc4jCoreException;
import com.caoccao.javet.swc4j.options.Swc4jTranspileOptions;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Strips the types from each TypeScript module of one folder, into another. Checking them is left to tsc. */
public final class Transpile {
    private Transpile() {}

    public static void main(String[] folders) throws IOException, Swc4jCoreException {
        Path target = Files.createDirectories(Path.of(folders[1]));
        Swc4j swc = new Swc4j();
        try (DirectoryStream<Path> modules = Files.newDirectoryStream(Path.of(folders[0]), "*.ts")) {
            for (Path module : modules) {
                Swc4jTranspileOptions options = new Swc4jTranspileOptions()
                        .setSpecifier(module.toUri().toURL())
                        .setMediaType(Swc4jMediaType.TypeScript)
                        .setSourceMap(Swc4jSourceMapOption.None);
                Files.writeString(
                        target.resolve(module.getFileName().toString().replaceFirst("ts$", "js")),
                        swc.transpile(Files.readString(module), options).getCode());
            }
        }
    }
}
