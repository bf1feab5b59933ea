package dev.rehearse.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.system.Threads;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Words;
import java.awt.Dimension;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Streams frames to ffmpeg, each once and with its time, in IVF: the simplest container that it reads. */
final class FfmpegEncoder implements Encoder {
    /** H.264 and VP9 need even sides. Cutting a pixel keeps text sharp, which scaling would not. */
    private static final String VIDEO_FILTER =
            "crop=trunc(iw/2)*2:trunc(ih/2)*2:0:0,scale=out_range=tv,format=yuv420p,";

    /** Set on the frames, from which newer versions of ffmpeg take the tags whatever the encoder's flags say. */
    private static final String COLOURS =
            "setparams=range=tv:colorspace=smpte170m:color_primaries=bt709:color_trc=iec61966-2-1";

    private static final int QUOTED_CHARS = 400;

    private final Path program;
    private final VideoFormat format;
    private final int fps;
    private @Nullable Process running;
    private boolean aborted;

    FfmpegEncoder(Path program, VideoFormat format, int fps) {
        this.program = program.toAbsolutePath();
        this.format = format;
        this.fps = fps;
    }

    static String codec(VideoFormat format) {
        return switch (format) {
            case MP4 -> "libx264";
            case GIF -> "gif";
            case WEBM -> "libvpx-vp9";
        };
    }

    /** A GIF's palette is fitted in a pass of its own; in one pass, ffmpeg would hold every frame in memory. */
    @Override
    public int passes() {
        return format == VideoFormat.GIF ? 2 : 1;
    }

    @Override
    public void encode(Source source, Path file) throws IOException, InterruptedException {
        Path folder = FileNames.folderOf(file);
        String video = "-vf " + VIDEO_FILTER + COLOURS + ",fps=" + fps + " -c:v " + codec(format) + " -g " + 10 * fps;
        String options = switch (format) {
            case MP4 -> video + " -preset veryfast -crf 20 -movflags +faststart";
            case WEBM -> video + " -deadline realtime -cpu-used 8 -row-mt 1 -b:v 0 -crf 26";
            case GIF -> {
                run(source, folder, "-vf palettegen -update 1 palette.png");
                yield "-i palette.png -lavfi paletteuse=dither=none:diff_mode=rectangle -loop 0 -final_delay "
                        + Math.round(100.0 / fps);
            }
        };
        run(source, folder, options + " " + file.getFileName());
    }

    private void run(Source source, Path folder, String options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(program.toString()));
        command.addAll(
                List.of(("-v error -y -probesize 32 -analyzeduration 0 -f ivf -i pipe:0 " + options).split(" ")));
        Process process =
                start(new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true));
        FutureTask<String> said = new FutureTask<>(() -> lastWords(process));
        Threads.start("ffmpeg-output", said);
        try {
            IOException broken = null;
            try (OutputStream in = process.getOutputStream()) {
                source.play(new Ivf(in));
            } catch (IOException e) {
                broken = e;
            }
            int code = process.waitFor();
            // ffmpeg can report a failed write and still exit with 0.
            String words = said.get();
            if (code != 0 || words.contains("No space left") || words.contains("Error writing")) {
                throw new IOException(
                        "ffmpeg stopped with exit code " + code + (words.isEmpty() ? "" : " (" + words + ")")
                                + ". Run it again, or set " + Ffmpeg.VARIABLE + "=none to use the built-in encoder.");
            }
            if (broken != null) {
                throw broken;
            }
        } catch (ExecutionException e) {
            throw new IOException(Causes.of(e), e);
        } finally {
            process.destroyForcibly().onExit().join();
        }
    }

    private static String lastWords(Process process) throws IOException {
        String last = "";
        try (BufferedReader lines = process.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                last = last + " " + line;
                last = last.substring(Math.max(0, last.length() - QUOTED_CHARS));
            }
        }
        return Words.fold(last);
    }

    private synchronized Process start(ProcessBuilder builder) throws IOException, InterruptedException {
        if (aborted) {
            throw new InterruptedException();
        }
        running = builder.start();
        return running;
    }

    @Override
    public synchronized void abort() {
        aborted = true;
        if (running != null) {
            running.toHandle().destroyForcibly();
        }
    }

    private final class Ivf implements Sink {
        private final OutputStream out;

        Ivf(OutputStream out) {
            this.out = out;
        }

        /** The frame stands again at its last tick: IVF has no lengths, and so the end of the video is marked. */
        @Override
        public void show(Frame frame, long ticks) throws IOException {
            if (frame.tick() == 0) {
                Dimension size = new Jpeg().size(frame.jpeg());
                out.write(buffer(32)
                        .put("DKIF".getBytes(UTF_8))
                        .putShort((short) 0)
                        .putShort((short) 32)
                        .put("MJPG".getBytes(UTF_8))
                        .putShort((short) size.width)
                        .putShort((short) size.height)
                        .putInt(fps)
                        .putInt(1)
                        .array());
            }
            write(frame.jpeg(), frame.tick());
            if (ticks > 1) {
                write(frame.jpeg(), frame.tick() + ticks - 1);
            }
            out.flush();
        }

        private void write(byte[] jpeg, long tick) throws IOException {
            out.write(buffer(12).putInt(jpeg.length).putLong(tick).array());
            out.write(jpeg);
        }

        private static ByteBuffer buffer(int size) {
            return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
        }
    }
}
