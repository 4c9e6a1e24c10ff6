"""Readers that import and mark a bank by the platforms' own rules. They share no code with the exporters."""

import base64
import html
import io
import re
import zipfile
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from html.parser import HTMLParser
from urllib.parse import unquote
from xml.etree import ElementTree

# What Moodle's purifier, Canvas Classic and New Quizzes all keep.
KEPT = {
    tag: set() for tag in ("p", "br", "i", "strong", "small", "sub", "sup", "ul", "li", "tbody", "tr", "td")
} | {
    "div": {"style"},
    "ol": {"type"},
    "th": {"scope"},
    "table": {"border", "cellpadding"},
    "img": {"src", "alt", "width", "style"},
}


class Page(HTMLParser):
    """A fragment's text and images. It must be well nested, and lose nothing to a sanitiser."""

    def __init__(self, source):
        super().__init__()
        self.source, self.text, self.images, self._open = source, "", [], []
        self.feed(source)
        self.close()
        assert not self._open
        self.text = " ".join(self.text.split())

    def handle_starttag(self, tag, attributes):
        assert dict(attributes).keys() <= KEPT[tag]
        self.text += {"sub": "_", "sup": "^(", "p": " ", "li": " ", "br": " ", "td": " ", "th": " "}.get(
            tag, ""
        )
        if tag == "img":
            self.images.append(dict(attributes))
        elif tag != "br":
            self._open.append(tag)

    def handle_endtag(self, tag):
        assert self._open.pop() == tag
        self.text += ")" if tag == "sup" else ""

    def handle_data(self, data):
        self.text += data


_GAP = re.compile(r"\{(\d*):([A-Z_]+):(.*?)(?<!\\)\}", re.DOTALL)
_NUMBER = r"-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"


@dataclass
class Alternative:
    fraction: float
    answer: str
    feedback: str

    @property
    def limits(self):
        value, tolerance = map(float, re.fullmatch(f"({_NUMBER}):({_NUMBER})", self.answer).groups())
        slack = 1e-14 * max(abs(value), tolerance)
        return value - tolerance - slack, value + tolerance + slack


class Gap:
    def __init__(self, weight, kind, body):
        self.weight, self.kind, self.alternatives = int(weight or 1), kind, []
        for source in re.split(r"(?<!\\)~", body):
            right, percent, rest = re.fullmatch(r"(?:(=)|%(-?\d+)%)?(.+)", source, re.DOTALL).groups()
            fields = [*re.split(r"(?<!\\)#", rest, maxsplit=1), ""][:2]
            texts = [
                Page(html.unescape(each).replace("\\}", "}").replace("\\#", "#")).text for each in fields
            ]
            self.alternatives.append(Alternative(1 if right else int(percent or 0) / 100, *texts))
        assert kind in ("NUMERICAL", "MULTICHOICE_VS")
        assert max(each.fraction for each in self.alternatives) == 1

    def mark(self, typed):
        """The first alternative that matches, not the best."""
        for each in self.alternatives:
            if each.answer == "*" or each.limits[0] <= typed <= each.limits[1]:
                return each
        return Alternative(0, "", "")


@dataclass
class Cloze:
    name: str
    page: Page
    gaps: list
    feedback: Page
    files: dict


def read_moodle(data):
    """The questions of each category, by its path."""
    root, categories = ElementTree.fromstring(data.decode("utf-8")), {}
    assert root.tag == "quiz"
    for question in root:
        if question.get("type") == "category":
            names = re.split("(?<!/)/(?!/)", question.findtext("category/text"))
            current = categories.setdefault(tuple(name.strip().replace("//", "/") for name in names), [])
            continue
        assert question.get("type") == "cloze" and len(question.findtext("name/text")) <= 255
        source = question.findtext("questiontext/text")
        assert not re.search(r"\{#\d+\}", source)
        gaps = [Gap(*found) for found in _GAP.findall(source)]
        assert 0 < sum(gap.weight for gap in gaps) < 100_000
        pages = Page(_GAP.sub("▢", source)), Page(question.findtext("generalfeedback/text"))
        files = {}
        for tag, page in zip(("questiontext", "generalfeedback"), pages, strict=True):
            assert question.find(tag).get("format") == "html"
            beside = {
                f"@@PLUGINFILE@@{file.get('path')}{file.get('name')}": base64.b64decode(
                    file.text, validate=True
                )
                for file in question.findall(f"{tag}/file[@encoding='base64']")
            }
            assert beside.keys() == {image["src"] for image in page.images}
            files |= beside
        current.append(Cloze(question.findtext("name/text"), pages[0], gaps, pages[1], files))
    return categories


@dataclass
class Question:
    page: Page
    feedback: Page
    ranges: list = field(default_factory=list)
    options: dict = field(default_factory=dict)
    """Whether each option is right, by its text."""

    def accepts(self, typed):
        """The browser rounds to four decimals, and every range earns full marks."""
        rounded = Decimal(repr(typed)).quantize(Decimal("0.0001"), ROUND_HALF_UP)
        return any(low <= rounded <= high for low, high in self.ranges)


@dataclass
class Group:
    title: str
    points: float
    questions: list


@dataclass
class Quiz:
    ident: str
    settings: dict
    groups: list
    files: dict


def read_canvas(data):
    archive = zipfile.ZipFile(io.BytesIO(data))

    def parse(path, namespace):
        root = ElementTree.fromstring(archive.read(path))
        for element in root.iter():
            assert element.tag.startswith(f"{{{namespace}}}")
            element.tag = element.tag.partition("}")[2]
        return root

    manifest = parse("imsmanifest.xml", "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1")
    paths = {each.get("identifier"): each.find("file").get("href") for each in manifest.iter("resource")}
    assert sorted([*paths.values(), "imsmanifest.xml"]) == sorted(archive.namelist())
    (resource,) = manifest.findall("resources/resource[@type='imsqti_xmlv1p2']")
    root = parse(paths[resource.get("identifier")], "http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    ident, meta = (
        root.find("assessment").get("ident"),
        paths[resource.find("dependency").get("identifierref")],
    )
    assert meta == f"{ident}/assessment_meta.xml"
    settings = {each.tag: each.text for each in parse(meta, "http://canvas.instructure.com/xsd/cccv1p0")}
    files = {
        f"$IMS-CC-FILEBASE$/{each.get('href')}": archive.read(each.get("href"))
        for each in manifest.findall("resources/resource[@type='webcontent']")
    }
    idents = [each.get("ident") for each in root.iter() if each.tag in ("item", "section")]
    assert len(set(idents)) == len(idents) and not root.findall("assessment/section/item")
    groups = []
    for section in root.findall("assessment/section/section"):
        selection = section.find("selection_ordering/selection")
        assert selection.findtext("selection_number") == "1"
        points = float(selection.findtext("selection_extension/points_per_item"))
        questions = [_question(item, points, files) for item in section.findall("item")]
        groups.append(Group(section.get("title"), points, questions))
    return Quiz(ident, settings, groups, files)


def _question(item, points, files):
    fields = {
        each.findtext("fieldlabel"): each.findtext("fieldentry") for each in item.iter("qtimetadatafield")
    }
    assert float(fields["points_possible"]) == points
    (text,) = item.findall("presentation/material/mattext[@texttype='text/html']")
    feedback = item.findtext("itemfeedback[@ident='general_fb']/flow_mat/material/mattext")
    assert len(feedback) <= 5 * 1024 and len(text.text) <= 16 * 1024
    question = Question(Page(text.text), Page(feedback))
    assert all(unquote(image["src"]) in files and image["alt"] for image in question.page.images)
    conditions = [each for each in item.iter("conditionvar") if each.find("other") is None]
    if fields["question_type"] == "numerical_question":
        assert (
            len(item.findall("presentation/response_str[@ident='response1']/render_fib[@fibtype='Decimal']"))
            == 1
        )
        for condition in conditions:
            assert [each.tag for each in condition] == ["vargte", "varlte"]
            question.ranges.append(tuple(Decimal(each.text) for each in condition))
    else:
        assert fields["question_type"] == "multiple_choice_question"
        right = {each.findtext("varequal") for each in conditions}
        labels = item.findall("presentation/response_lid/render_choice/response_label")
        question.options = {
            Page(each.findtext("material/mattext")).text: each.get("ident") in right for each in labels
        }
        assert len(question.options) == len(labels)
    return question
