package dev.rehearse.guide;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** The parts of a document in which a statement is only an example: code and front matter. */
public final class Examples {
    private static final Set<GuideNode.Kind> KINDS = EnumSet.of(
            GuideNode.Kind.CODE,
            GuideNode.Kind.FENCED_CODE,
            GuideNode.Kind.UNCLOSED_CODE,
            GuideNode.Kind.INDENTED_CODE,
            GuideNode.Kind.FRONT_MATTER);

    private final GuideNode root;

    public Examples(GuideNode root) {
        this.root = root;
    }

    /** The code or the front matter that holds an offset. */
    public Optional<GuideNode> at(int offset) {
        return Optional.of(root.at(offset)).filter(node -> KINDS.contains(node.kind()));
    }

    /**
     * The end of the example that holds an offset, or -1.
     *
     * @param notBefore an example that begins earlier does not count, as when a backtick in a comment opened it
     */
    public int endOfOneAt(int offset, int notBefore) {
        return at(offset)
                .filter(node -> node.start() >= notBefore)
                .map(GuideNode::end)
                .orElse(-1);
    }
}
