package org.shoal.review.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.shoal.export.Export;
import org.shoal.model.Progress;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.HeadReader;
import org.shoal.platform.stored.StoredResults;
import org.shoal.platform.videos.Keys;
import org.shoal.review.installation.Refusal;
import org.shoal.review.validation.Reviews;
import org.shoal.settings.OutputSettings.Format;

@Path("/api/v1/jobs/{job}/revisions/{revision}")
@Tag(name = "Downloads")
public class FilesResource {
    /** People can write to the results bucket, so a page from it runs nothing and reaches nothing. */
    private static final String SANDBOX = "sandbox; default-src 'none'; img-src data:; style-src 'unsafe-inline'";

    private static final String REPORT = "report.html";

    private final Caller caller;

    private final Reviews reviews;

    FilesResource(Caller caller, Reviews reviews) {
        this.caller = caller;

        this.reviews = reviews;
    }

    @GET
    @Path("files")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "The names of a revision's files. Revision 0 is the tracker's own result.")
    public List<String> listFiles(@PathParam("job") String job, @PathParam("revision") int revision) {
        return names(result(job, revision), revision);
    }

    @GET
    @Path("files/{name: .+}")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "One of those files")
    public Response downloadFile(
            @PathParam("job") String job, @PathParam("revision") int revision, @PathParam("name") String name) {
        StoredResults result = result(job, revision);
        if (!names(result, revision).contains(name)) {
            throw Refusal.notFound("Revision " + revision + " has no file " + name + ".");
        }
        Response.ResponseBuilder answer = Response.ok(open(result, name)).header("Content-Security-Policy", SANDBOX);
        return name.equals(REPORT)
                ? answer.type("text/html; charset=utf-8").build()
                : Downloads.attachment(answer, name.substring(name.lastIndexOf('/') + 1));
    }

    @GET
    @Path("archive")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "All of those files, as a ZIP")
    public Response downloadArchive(@PathParam("job") String job, @PathParam("revision") int revision) {
        StoredResults result = result(job, revision);
        List<String> names = names(result, revision);
        String folder = archiveName(job, revision);
        StreamingOutput zip = out -> zip(result, names, folder, out);
        return Downloads.attachment(Response.ok(zip), folder + ".zip");
    }

    @GET
    @Path("export")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "The revision's trajectories in any formats, as a ZIP. Nothing is stored.")
    public Response export(
            @PathParam("job") String job,
            @PathParam("revision") int revision,
            @Parameter(description = "Values of trajectories_formats, with commas between them.", required = true)
                    @QueryParam("formats")
                    @Nullable
                    String formats) {
        List<Format> wanted = Export.formats("formats", Bodies.required(formats, "formats"));
        StoredResults result = result(job, revision);
        String folder = archiveName(job, revision);
        StreamingOutput zip = out -> {
            try (Archive archive = new Archive(folder, out)) {
                new Export(result).write(wanted, archive, Progress.NONE);
            }
        };
        return Downloads.attachment(Response.ok(zip), folder + "_export.zip");
    }

    private String archiveName(String job, int revision) {
        String video = caller.job(job).getVideo();
        return "session_"
                + Keys.stem(video).substring(Keys.folder(video).length()).replaceAll("[\\\\\\p{Cntrl}]", "_")
                + (revision == 0 ? "" : "_revision_" + revision);
    }

    private StoredResults result(String job, int revision) {
        StoredResults result = reviews.of(caller.job(job)).log().result(revision);
        if (!result.exists()) {
            throw Refusal.notFound(
                    "Revision " + revision + " has no files. If it was just saved, they are being written.");
        }
        return result;
    }

    /** A result from elsewhere may list anything, so a name that could leave its folder is left out. */
    private static List<String> names(StoredResults result, int revision) {
        return Stream.concat(
                        new HeadReader(result).withoutRecording().getFilesList().stream(),
                        revision == 0 ? Stream.empty() : Stream.of(CorrectionLog.FILE))
                .filter(name -> name.matches("\\w[\\w.-]*(/\\w[\\w.-]*)*"))
                .sorted()
                .toList();
    }

    private static InputStream open(StoredResults result, String name) {
        return result.store().open(Bucket.RESULTS, result.prefix() + name);
    }

    private static void zip(StoredResults result, List<String> names, String folder, OutputStream out)
            throws IOException {
        try (Archive archive = new Archive(folder, out)) {
            for (String name : names) {
                try (InputStream content = open(result, name)) {
                    archive.add(name, content);
                }
            }
        }
    }
}
