package org.shoal.review.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.shoal.review.setup.ArenaForm;

@Path("/api/v1/arena-grid")
@Tag(name = "Set-up")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class ArenaGridResource {
    @POST
    @Operation(summary = "The arenas of a grid, in reading order. Nothing is saved.")
    public List<ArenaForm> layOutGrid(ArenaForm.@Nullable Grid grid) {
        return Bodies.required(grid, "a grid").arenas();
    }
}
