package org.shoal.review.installation;

import java.util.List;

/**
 * A video's settings at one moment.
 *
 * @param effective as TOML: its own file over the folders' defaults, with paths as keys
 * @param own its own file alone, as it can be written again
 * @param version changes whenever its own file does
 * @param notes what the person should know of them
 */
public record SettingsFile(String effective, String own, String version, List<String> notes) {}
