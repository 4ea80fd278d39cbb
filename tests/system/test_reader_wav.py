"""The reader, on WAV files as recorders write them."""

import math
import struct
import unittest
import warnings

from common import sss
from reading import RIGHT, SIGNED, Reading

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    try:
        import audioop
    except ImportError:
        audioop = None


def chunk(name, body, size=None, order="<"):
    return name + struct.pack(order + "I", len(body) if size is None else size) + body


def wav(audio, encoding=1, bits=16, channels=1, size=None, after=b"", order="<", stale=True):
    """With a `size`, the file's own size is as stale, unless `stale` is false."""
    frame = channels * bits // 8
    form = struct.pack(order + "HHIIHH", encoding, channels, 8000, 8000 * frame, frame, bits)
    body = b"WAVE" + chunk(b"fmt ", form, order=order) + chunk(b"data", audio, size, order) + after
    total = min(36 + size, 2**32 - 1) if size is not None and stale else None
    return chunk(b"RIFF" if order == "<" else b"RIFX", body, total, order)


AUDIO = struct.pack("<150h", *SIGNED)
INFO = chunk(b"LIST", b"INFO" + chunk(b"ISFT", b"logger\0\0"))


class Wav(Reading):
    def test_audio_past_a_stale_size_is_read_and_metadata_is_not(self):
        for size in (0, 2, 101, 298, 300, 2**31 - 1, 2**32 - 1):
            for after in (b"", INFO, chunk(b"id3 ", b"ID3" + bytes(21))):
                for stale in (True, False):
                    self.assert_reads(wav(AUDIO, size=size, after=after, stale=stale), SIGNED)
        self.assert_reads(wav(AUDIO, size=100), SIGNED, says="runs past the size")
        self.assert_reads(wav(AUDIO + b"\1", size=100), SIGNED, says="ends within sample 151")
        self.assert_stops(wav(AUDIO, size=400), "cut short at sample 151")

    def test_what_follows_a_right_size_is_not_read(self):
        for after in (
            chunk(b"abcd", b"12"),
            bytes(213),
            b"\xff" * 512,
            b"TAG" + b"x" * 125,
            wav(AUDIO),
        ):
            self.assert_reads(wav(AUDIO, after=after), SIGNED)
            self.assert_reads(wav(AUDIO) + after, SIGNED)

    def test_audio_may_look_like_padding_or_a_chunks_name(self):
        silence = [0] * 40000
        self.assert_reads(wav(AUDIO + bytes(80000) + AUDIO, size=300), SIGNED + silence + SIGNED)
        letters = b"abcLISTdefghijklm"
        for size in (3, 4, 17):
            for after in (b"\0" + INFO, INFO):
                self.assert_reads(wav(letters, bits=8, size=size, after=after), letters)
        self.assert_reads(wav(letters, bits=8, after=b"\0"), letters)

    def test_the_pad_byte_of_a_stream_is_no_sample(self):
        for size in (0, 1, 2**32 - 1):
            stream = wav(b"\x80\x8c\x96\0", bits=8, size=size)
            self.assert_reads(stream, [128, 140, 150], says="taken for padding")
        self.assert_reads(wav(b"\x80\x8c\0", bits=8, size=0), [128, 140, 0])
        self.assert_reads(wav(b"\x80\0", bits=8), [128, 0])

    def test_a_chunk_after_more_than_2_gb_is_not_read(self):
        size, after = 2**31 + 2**20, chunk(b"abcd", bytes(4096))
        header = wav(b"", channels=1024, size=size)
        path = self.write("long", chunk(b"RIFF", header[8:], 36 + size + len(after)))
        with open(path, "r+b") as file:  # the gap takes no room
            file.seek(len(header) + size)
            file.write(after)
        self.assertEqual(sss("samples", path).text.count("\n"), size // 2048)

    def test_big_endian_and_long_sizes(self):
        frames = b"".join((n * 999).to_bytes(3, "big", signed=True) * 2 for n in SIGNED)
        big = wav(frames, bits=24, channels=2, order=">", after=chunk(b"note", b"ab", order=">"))
        self.assert_reads(big, [n * 999 for n in SIGNED], "--channel", 2)
        for name in (b"RF64", b"BW64"):
            for size, after in ((300, chunk(b"abcd", b"12")), (100, INFO), (0, b"")):
                sizes = chunk(b"ds64", struct.pack("<3QI", 72 + size + len(after), size, 0, 0))
                plain = wav(AUDIO, size=2**32 - 1, after=after)
                self.assert_reads(name + plain[4:12] + sizes + plain[12:], SIGNED)

    def test_floating_point(self):
        for order in "<>":
            for code, bits in (("f", 32), ("d", 64)):
                audio = struct.pack(f"{order}150{code}", *(n / 32768 for n in SIGNED))
                file = wav(audio, 3, bits, order=order)
                self.assert_reads(file, SIGNED, "--scale", 32768)
                self.assert_reads(file, [n * 256 for n in SIGNED], says="times 8388608")
                self.assert_reads(file, [0] * 150, "--scale", 1, says="rounded away")
                self.assert_stops(file, "does not fit", "--scale", 1e12)
        late = wav(struct.pack("<350f", *[0] * 200, *RIGHT), 3, 32)
        self.assert_reads(late, [0] * 200 + [n * 2048 for n in RIGHT], ways=[False])
        self.assert_stops(late, "--scale", ways=[True])
        gap = wav(struct.pack("<3f", 1, math.nan, 3), 3, 32)
        self.assert_stops(gap, "sample 2: 'nan' is a missing value")
        self.assert_reads(gap, [1, 1, 3], "--missing", "hold", "--scale", 1)

    @unittest.skipUnless(audioop, "this Python has no audioop to compare with")
    def test_every_code_of_a_law_and_mu_law(self):
        codes = bytes(range(256))
        for encoding, decode in ((6, audioop.alaw2lin), (7, audioop.ulaw2lin)):
            self.assert_reads(wav(codes, encoding, 8), struct.unpack("256h", decode(codes, 2)))

    def test_integers_take_only_a_scale_of_one(self):
        for content, options in ((wav(AUDIO), []), (AUDIO, ["--raw", "s16"])):
            self.assert_reads(content, SIGNED, "--scale", 1, *options)
            self.assert_stops(content, "--scale", "--scale", 100, *options)

    def test_a_header_is_never_read_as_raw_samples(self):
        for start, kind in {
            wav(b"", order=">"): "WAV",
            b"RF64\xff\xff\xff\xffWAVE": "WAV",
            b"FORM\0\0\1\0AIFC": "AIFF",
            b"fLaC": "FLAC",
        }.items():
            self.assert_stops(start + AUDIO, kind, "--raw", "u8")
