package org.shoal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChaptersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "card/GX010042.MP4 card/GX020042.MP4 card/GX030042.MP4",
                "GH090042.mp4 GH100042.mp4",
                "GOPR0042.MP4 GP010042.MP4 GP020042.MP4",
                "a_1_MMStack_Pos0.ome.tif a_1_MMStack_Pos0_1.ome.tif a_1_MMStack_Pos0_2.ome.tif"
            })
    void anyChapterLeadsToAll(String names) {
        List<String> chapters = List.of(names.split(" "));

        assertThat(chapters)
                .allMatch(one -> Chapters.around(one, chapters::contains).equals(chapters));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GX010042.MP4 GX010043.MP4 GH020042.MP4 GX030042.MP4 other/GX020042.MP4",
                "BIGX010042.MP4 BIGX020042.MP4",
                "fish.ome.tif fish_1.ome.tif",
                "a_MMStack_Pos0.ome.tif a_MMStack_Pos1.ome.tif a_MMStack_1-Pos_000_001.ome.tif a_MMStack_1-Pos_000_002.ome.tif"
            })
    void otherFilesStandAlone(String names) {
        List<String> files = List.of(names.split(" "));

        assertThat(files).allMatch(one -> Chapters.around(one, files::contains).equals(List.of(one)));
    }
}
