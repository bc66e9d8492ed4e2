"""A link as a QR code, for a screen, a slide or a printed page."""

import io
from dataclasses import dataclass

import segno


@dataclass(frozen=True)
class QrCode:
    symbol: segno.QRCode

    @property
    def data_uri(self) -> str:
        """The code as an SVG on white, which a camera needs in the dark theme too."""
        return self.symbol.svg_data_uri(light="white", omitsize=True)

    @property
    def svg(self) -> str:
        return self.symbol.svg_inline(omitsize=True)

    @property
    def png(self) -> bytes:
        image = io.BytesIO()
        self.symbol.save(image, kind="png", scale=10)
        return image.getvalue()


def qr_code(link: str) -> QrCode | None:
    """The coarsest code for a link, with the least error correction.

    It is None if no code can hold the link.

    >>> [qr_code("x" * length) is None for length in (2953, 2954)]  # the standard's limit
    [False, True]
    """
    try:
        return QrCode(segno.make_qr(link, error="l"))
    except segno.DataOverflowError:
        return None
