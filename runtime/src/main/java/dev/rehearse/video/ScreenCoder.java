package dev.rehearse.video;

import java.awt.image.Raster;
import java.nio.ByteBuffer;
import java.util.BitSet;
import org.jcodec.codecs.h264.H264Encoder;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.encode.EncodedMB;
import org.jcodec.codecs.h264.encode.MBEncoderHelper;
import org.jcodec.codecs.h264.encode.MBEncoderI16x16;
import org.jcodec.codecs.h264.io.CAVLC;
import org.jcodec.codecs.h264.io.model.NALUnit;
import org.jcodec.codecs.h264.io.model.NALUnitType;
import org.jcodec.codecs.h264.io.model.PictureParameterSet;
import org.jcodec.codecs.h264.io.model.RefPicMarkingIDR;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.codecs.h264.io.model.SliceHeader;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.codecs.h264.io.model.VUIParameters;
import org.jcodec.codecs.h264.io.write.CAVLCWriter;
import org.jcodec.codecs.h264.io.write.SliceHeaderWriter;
import org.jcodec.common.io.BitWriter;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Size;

/**
 * Codes a screen as H.264 with JCodec's macroblock encoder. JCodec's own frame encoder searches for motion in every
 * block of every frame; on a screen nearly all blocks stay as they were, so here they are skipped and the rest are
 * coded afresh. That is many times faster, and the file as many times smaller.
 */
final class ScreenCoder {
    private static final int QUANTISER = 20;
    private static final int SLICE_QUANTISER = 26;
    /** The macroblock type "intra 16×16, mean prediction, all coefficients" in a key frame and in any other. */
    private static final int INTRA_IN_KEY = 23;

    private static final int INTRA_IN_OTHER = 28;
    private static final int MOST_BYTES_PER_BLOCK = 800;

    private final SeqParameterSet sps;
    private final PictureParameterSet pps;
    private final Blocks source;
    /** What a player holds, from which the next block is predicted. */
    private final Picture decoded;

    private final byte[][] leftEdge = {new byte[16], new byte[8], new byte[8]};
    private final byte[][] topEdge;
    private final CAVLC[] entropy;
    private final MBEncoderI16x16 blocks;
    private final ByteBuffer scratch;
    private final EncodedMB block = new EncodedMB() {
        /** At this quantiser JCodec's deblocking does nothing, as the slice header promises. */
        @Override
        public int getQp() {
            return 0;
        }
    };
    private int sinceKey;
    private int keys;

    ScreenCoder(Size size) {
        H264Encoder stock = H264Encoder.createH264Encoder();
        sps = stock.initSPS(size);
        sps.constraintSet1Flag = true;
        sps.picOrderCntType = 2;
        sps.levelIdc = size.getWidth() * size.getHeight() > 1920 * 1080 ? 51 : 42;
        sps.vuiParams = colours();
        pps = stock.initPPS();
        pps.deblockingFilterControlPresentFlag = true;
        source = new Blocks(size.getWidth(), size.getHeight());
        int width = 16 * source.columns();
        decoded = Picture.create(width, 16 * source.rows(), ColorSpace.YUV420J);
        topEdge = new byte[][] {new byte[width], new byte[width / 2], new byte[width / 2]};
        entropy = new CAVLC[] {new CAVLC(sps, pps, 2, 2), new CAVLC(sps, pps, 1, 1), new CAVLC(sps, pps, 1, 1)};
        blocks = new MBEncoderI16x16(entropy, leftEdge, topEdge);
        scratch = ByteBuffer.allocate(MOST_BYTES_PER_BLOCK * (source.columns() * source.rows() + 1));
    }

    /** The colours of a JPEG: sRGB, through the BT.601 matrix. */
    private static VUIParameters colours() {
        VUIParameters vui = new VUIParameters();
        vui.videoSignalTypePresentFlag = true;
        vui.videoFormat = 5;
        vui.colourDescriptionPresentFlag = true;
        vui.colourPrimaries = 1;
        vui.transferCharacteristics = 13;
        vui.matrixCoefficients = 6;
        return vui;
    }

    /** The next frame, in Annex B form. */
    ByteBuffer next(Raster samples, boolean key) {
        BitSet changed = source.update(samples);
        if (key) {
            changed.set(0, source.columns() * source.rows());
        }
        return frame(changed, key);
    }

    /** The last frame once more. */
    ByteBuffer repeat() {
        return frame(new BitSet(), false);
    }

    private ByteBuffer frame(BitSet changed, boolean key) {
        BitWriter bits = new BitWriter(scratch.clear());
        SliceHeaderWriter.write(header(key), key, 2, bits);
        int count = source.columns() * source.rows();
        int skipped = 0;
        for (int index = 0; index < count; index++) {
            int column = index % source.columns();
            int row = index / source.columns();
            if (!changed.get(index)) {
                skipped++;
                if (changed.get(index + 1) || changed.get(index + source.columns())) {
                    forgetCoefficients(column, row);
                }
                continue;
            }
            if (!key) {
                CAVLCWriter.writeUE(bits, skipped);
            }
            skipped = 0;
            CAVLCWriter.writeUE(bits, key ? INTRA_IN_KEY : INTRA_IN_OTHER);
            code(column, row, bits);
        }
        if (skipped > 0) {
            CAVLCWriter.writeUE(bits, skipped);
        }
        bits.write1Bit(1);
        bits.flush();
        return units(bits.getBuffer().flip(), key);
    }

    private SliceHeader header(boolean key) {
        sinceKey = key ? 0 : sinceKey + 1;
        SliceHeader header = new SliceHeader();
        header.sps = sps;
        header.pps = pps;
        header.sliceType = key ? SliceType.I : SliceType.P;
        header.frameNum = sinceKey % (1 << (sps.log2MaxFrameNumMinus4 + 4));
        header.sliceQpDelta = QUANTISER - SLICE_QUANTISER;
        header.disableDeblockingFilterIdc = 1;
        if (key) {
            header.idrPicId = keys++ % 2;
            header.refPicMarkingIDR = new RefPicMarkingIDR(false, false);
        }
        return header;
    }

    /** A skipped block has no coefficients, and its neighbours' code tables are chosen by that. */
    private void forgetCoefficients(int column, int row) {
        for (int plane = 0; plane < 3; plane++) {
            int parts = plane == 0 ? 4 : 2;
            for (int part = 0; part < parts; part++) {
                entropy[plane].setZeroCoeff(column * parts + part, row * parts + part);
            }
        }
    }

    private void code(int column, int row, BitWriter bits) {
        for (int plane = 0; plane < 3; plane++) {
            int side = plane == 0 ? 16 : 8;
            int stride = side * source.columns();
            byte[] held = decoded.getPlaneData(plane);
            int corner = side * (row * stride + column);
            if (row > 0) {
                System.arraycopy(held, corner - stride, topEdge[plane], side * column, side);
            }
            for (int y = 0; column > 0 && y < side; y++) {
                leftEdge[plane][y] = held[corner + y * stride - 1];
            }
        }
        blocks.encodeMacroblock(source.picture(), column, row, bits, block, null, null, QUANTISER, 0);
        MBEncoderHelper.putBlkPic(decoded, block.getPixels(), 16 * column, 16 * row);
    }

    private ByteBuffer units(ByteBuffer slice, boolean key) {
        ByteBuffer out = ByteBuffer.allocate(slice.remaining() * 3 / 2 + 256);
        if (key) {
            ByteBuffer parameters = ByteBuffer.allocate(128);
            sps.write(parameters);
            unit(NALUnitType.SPS, parameters.flip(), out);
            pps.write(parameters.clear());
            unit(NALUnitType.PPS, parameters.flip(), out);
        }
        unit(key ? NALUnitType.IDR_SLICE : NALUnitType.NON_IDR_SLICE, slice, out);
        return out.flip();
    }

    private static void unit(NALUnitType type, ByteBuffer content, ByteBuffer out) {
        out.putInt(1);
        new NALUnit(type, 3).write(out);
        H264Utils.escapeNAL(content, out);
    }
}
