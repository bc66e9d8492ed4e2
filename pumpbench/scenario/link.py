"""A bench as a link: its JSON, deflated and written in URL-safe base 64."""

import base64
import json
import re
import zlib
from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit, urlunsplit

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.file import read_scenario
from pumpbench.scenario.model import Scenario

PARAMETER = "bench"
MAX_TOKEN_LENGTH = 30_000  # the address is sent twice in some requests, and servers stop at 64 kB
MAX_INFLATED_BYTES = 1_000_000

_PREFIX = "1."
# Primes the compressor, which nearly halves a link and keeps its QR code coarse enough to scan.
# Every link with this prefix needs these exact bytes: to change them, add a new prefix.
_VOCABULARY = (
    b'"arrangement":"series","check_valve":true,"end_level_m":"pressure_kpa":"friction_factor":0.0'
    b'"points":[{"flow_m3_h":0.0,"head_m":"efficiency_pct":"npshr_m":"speed_ratio":0.'
    b'"motor_efficiency_pct":"kinematic_viscosity_cst":"fluid":{"density_kg_m3":'
    b'"viscosity_mpa_s":"vapor_pressure_kpa":},"site":{"altitude_m":"atmospheric_pressure_kpa":'
    b'"gravity_m_s2":9.8},"model":{"friction":"haaland","swamee_jain","sousa","loss_multiplier":'
    b'"tee_run","tee_side","entrance","globe_valve","angle_valve","bend_90","count":2},"exit_k":'
    b'{"version":1,"name":"","example":"","fluid":{"water_temperature_c":20.0},'
    b'"source":{"level_m":-2.0},"suction":[{"length_m":"fittings":[{"kind":"foot_valve","k":'
    b'}]}],"pumps":[{"name":"Schneider BC","head_coefficients":[-0.],'
    b'"efficiency_coefficients":[-0.],"npshr_coefficients":[0.],"min_flow_m3_h":"max_flow_m3_h":'
    b'}],"discharge":[{"length_m":{"kind":"check_valve",{"kind":"gate_valve","opening_pct":100.0},'
    b'}]}],"outlets":[{"level_m":.0,"pipes":[{"length_m":.0,"diameter_mm":,"roughness_mm":0.0015,'
    b'"fittings":[{"kind":"elbow_90","equivalent_length_m":}]}]}]}'
)

_TOO_LONG = Phrase(
    "This bench is too large for a link, which holds at most {most} characters. "
    "Give the pump's curve as coefficients, or with fewer points.",
    most=MAX_TOKEN_LENGTH,
)
NEWER = Phrase("The link was made by a newer pumpbench than this one.")
CUT_OFF = Phrase("The link is cut off. Ask for it again, and copy all of it.")
DAMAGED = Phrase("The link is damaged: some of its characters are missing or changed.")
LOCAL_APP = "http://localhost:8501"


def encode(scenario: Scenario) -> str:
    return pack(scenario.to_dict())


def decode(token: str) -> Scenario:
    return read_scenario(unpack(token))


def pack(content: Mapping[str, Any]) -> str:
    """Compresses a bench, or anything that holds one, into a token for an address."""
    text = json.dumps(content, separators=(",", ":"), ensure_ascii=False).encode()
    compressor = zlib.compressobj(9, zdict=_VOCABULARY)
    packed = compressor.compress(text) + compressor.flush()
    token = _PREFIX + base64.urlsafe_b64encode(packed).decode().rstrip("=")
    if len(token) > MAX_TOKEN_LENGTH or len(text) > MAX_INFLATED_BYTES:
        raise InputError(_TOO_LONG)
    return token


def unpack(token: str) -> bytes:
    """The JSON that `pack` was given."""
    if len(token) > MAX_TOKEN_LENGTH:
        raise InputError(
            Phrase("The link is longer than {most} characters, the limit.", most=MAX_TOKEN_LENGTH)
        )
    # A link copied out of a sentence often brings its punctuation along.
    token = token.strip().rstrip(".,;:!?)]>\"'=")
    if _PREFIX.startswith(token):
        raise InputError(CUT_OFF)
    match = re.fullmatch(r"([0-9]+\.)([A-Za-z0-9_-]+)", token)
    if match is None:
        raise InputError(DAMAGED)
    if match[1] != _PREFIX:
        raise InputError(NEWER)
    return _inflate(match[2])


def _inflate(body: str) -> bytes:
    if len(body) % 4 == 1:  # a lone last character holds no whole byte
        body = body[:-1]
    inflater = zlib.decompressobj(zdict=_VOCABULARY)
    try:
        text = inflater.decompress(base64.urlsafe_b64decode(body + "=="), MAX_INFLATED_BYTES + 1)
    except zlib.error:
        raise InputError(DAMAGED) from None
    if len(text) > MAX_INFLATED_BYTES:
        raise InputError(
            Phrase(
                "The link unpacks to more than {megabytes} MB, the limit.",
                megabytes=MAX_INFLATED_BYTES // 1_000_000,
            )
        )
    if not inflater.eof:
        raise InputError(CUT_OFF)
    return text


def link_to(scenario: Scenario, base: str, extra: Mapping[str, str] | None = None) -> str:
    """The address of a bench on the app at `base`, whose other parameters are kept."""
    return address_with(base, {**(extra or {}), PARAMETER: encode(scenario)})


def address_with(base: str, parameters: Mapping[str, str]) -> str:
    try:
        parts = urlsplit(base)
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in ("http", "https") or not parts.netloc:
        raise InputError(
            Phrase(
                "The base address must start with http:// or https://, and “{base}” does not.",
                base=excerpt(base),
            )
        )
    query = {**dict(parse_qsl(parts.query)), **parameters}
    return urlunsplit((parts.scheme, parts.netloc, parts.path or "/", urlencode(query), ""))
