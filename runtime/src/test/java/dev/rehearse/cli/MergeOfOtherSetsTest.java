package dev.rehearse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MergeOfOtherSetsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void runTheFirstShard() {
        shop.guide("b.md", "set: {A: b}");
        shop.guide("c.md", "set: {A: c}");
        shop.rehearse("run", "--shard", "1/2", "--out", ".parts/1").exits(0);
    }

    private void runTheSecondShard() {
        shop.rehearse("run", "--shard", "2/2", "--out", ".parts/2").exits(0);
    }

    @Test
    void shardsOfOneSetAreJoined() {
        runTheSecondShard();

        assertThat(shop.rehearse("merge", ".parts").exits(0).out()).contains("2 passed");
    }

    @Test
    void shardsOfDifferentSetsAreRefusedAlthoughNoTestRanTwice() {
        shop.guide("d.md", "checkVariable: NOT_SET");
        runTheSecondShard();

        assertThat(shop.rehearse("merge", ".parts").exits(2).err()).contains("different sets of tests");
    }

    @Test
    void shardsThatDoNotNameTheirSetAreRefusedIfATestRanTwice() {
        shop.guide("a.md", "set: {A: a}");
        runTheSecondShard();
        shop.write(".parts/1/results.json", shop.read(".parts/1/results.json").replace("testSet", "unknown"));

        assertThat(shop.rehearse("merge", ".parts").exits(2).err()).contains("different sets of tests");
    }
}
