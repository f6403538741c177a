"""The planner alone, on blocks of stated heights. Pages are 700 pt high."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from reportgen.report.pagination.planning import LOOSE, TIGHT, Block, Break, Plan, page_end

HEIGHT = 700
TOP = Break(0, 0, 0)


def text(lines, extra=0, **settings):
    """Lines of 24 pt, 29 to a page. The loose layout has `extra` more of them."""
    heights = ((24,) * lines, (24,) * (lines + extra))
    return Block(heights, **{"keep_lines": False, "least_lines": 2, "role": "prose"} | settings)


def fixed_block(height, **settings):
    return Block(((height,), (height,)), **settings)


HEADING = fixed_block(24, keep_next=True, role="boundary")
CAPTION = fixed_block(24)


def figure(height):
    return [fixed_block(height, keep_next=True, role="figure"), CAPTION]


def ends_of(blocks, bound=LOOSE):
    ends = [TOP]
    while ends[-1].block < len(blocks):
        ends.append(page_end(blocks, ends[-1], HEIGHT, bound))
    return [end[:2] for end in ends[1:]]


def plan_of(*blocks):
    return Plan(blocks, HEIGHT, is_last=False)


def test_a_paragraph_breaks_where_the_page_is_full():
    assert ends_of([text(40)], TIGHT) == [(0, 29), (1, 0)]


def test_no_single_line_is_left_behind_or_carried_over():
    assert ends_of([text(28), text(5)], TIGHT)[0] == (1, 0)
    assert ends_of([text(25), text(5)], TIGHT)[0] == (1, 3)


def test_a_heading_goes_over_with_its_text():
    assert ends_of([text(27), HEADING, text(4)], TIGHT)[0] == (1, 0)


def test_the_spaces_between_paragraphs_overlap():
    blocks = [fixed_block(100, after=10), fixed_block(100, before=30)]
    assert page_end(blocks, TOP, HEIGHT, TIGHT).used == 230


def test_a_repeated_header_takes_room_on_later_pages():
    rows = [fixed_block(50, is_row=True), *[fixed_block(50, is_row=True, header=(100, 100))] * 30]
    assert ends_of(rows, TIGHT) == [(14, 0), (26, 0), (31, 0)]


def test_a_block_taller_than_the_page_gets_a_page_to_itself():
    assert ends_of([text(3), fixed_block(900), text(3)]) == [(1, 0), (2, 0), (3, 0)]


def test_a_heading_that_may_or_may_not_fit_is_sent_over_without_a_page_break():
    blocks = [text(25, extra=1), HEADING, text(3), text(20)]
    assert ends_of(blocks, TIGHT)[0] != ends_of(blocks, LOOSE)[0]
    plan = plan_of(*blocks)
    assert plan.page_of(1) == 1
    assert ends_of(plan.blocks, TIGHT)[0] == ends_of(plan.blocks, LOOSE)[0] == (1, 0)
    assert not any(block.break_before for block in plan.blocks)


def test_a_chapter_that_may_or_may_not_need_another_page_gets_one():
    plan = plan_of(*[text(4)] * 6, text(4, extra=1))
    assert ends_of(plan.blocks, TIGHT) == ends_of(plan.blocks, LOOSE) == [(5, 0), (7, 0)]


def test_the_last_chapter_is_given_no_page_break():
    plan = Plan([*[text(4)] * 6, text(4, extra=1)], HEIGHT, is_last=True)
    assert not any(block.break_before for block in plan.blocks)


def test_a_last_page_of_two_lines_gets_more_text():
    plan = plan_of(*[text(4)] * 7, text(2))
    assert plan.page_ends[-1].used >= 0.2 * HEIGHT


def test_an_equation_takes_its_greater_height_with_a_little_room_to_spare():
    (tight,), (loose,) = plan_of(Block(((26,), (34,)), is_equation=True)).blocks[0].lines
    assert 34 == tight < loose < 36


def test_last_lines_that_only_just_miss_the_page_are_fitted_onto_it():
    plan = plan_of(*[text(4, after=12)] * 6, text(2))
    assert len(plan.page_ends) == 1
    assert all(block.after >= 6 and block.lines == text(4).lines for block in plan.blocks[:6])


def test_a_chart_that_only_just_misses_the_page_is_made_shorter():
    plan = plan_of(
        text(16), fixed_block(300, keep_next=True, role="figure", is_chart=True), CAPTION, text(15)
    )
    assert plan.page_of(2) == 0
    assert 270 < plan.blocks[1].lines[LOOSE][0] <= HEIGHT - 17 * 24


def test_text_fills_the_blank_that_a_figure_leaves():
    plan = plan_of(text(18), *figure(300), text(5), text(5), text(10))
    assert plan.order == [0, 3, 4, 1, 2, 5]


def test_a_figure_passes_no_heading_and_no_other_figure():
    assert plan_of(text(18), *figure(300), HEADING, text(8)).order == [0, 1, 2, 3, 4]
    assert plan_of(text(18), *figure(300), text(5), *figure(60)).order == [0, 3, 1, 2, 4, 5]


def test_a_figure_stays_with_the_words_that_introduce_it():
    assert plan_of(text(16), text(2, keep_next=True), *figure(300), text(8)).order == [0, 1, 2, 3, 4]


def test_a_figure_does_not_break_into_a_sentence_that_runs_through_formulas():
    sentence = [text(2, keep_next=True), fixed_block(40, is_equation=True), *[text(1, role="")] * 8]
    order = plan_of(text(18), *figure(300), *sentence, text(3)).order
    assert order[:11] == [0, *range(3, 13)]


def test_text_brought_up_under_a_table_keeps_its_distance():
    rows = [fixed_block(24, is_row=True)] * 18
    plan = plan_of(*rows, fixed_block(300, keep_next=True, role="figure", before=8), CAPTION, text(8))
    assert (plan.order[18], plan.blocks[18].before) == (20, 8)


BLOCK_GROUPS = st.one_of(
    st.builds(
        lambda lines, extra: [text(lines, extra, after=8)], st.integers(1, 9), st.sampled_from([0, 0, 0, 1])
    ),
    st.builds(lambda lines: [HEADING, text(lines)], st.integers(1, 6)),
    st.builds(figure, st.integers(100, 280)),
    st.builds(lambda rows: [fixed_block(17, is_row=True)] * rows, st.integers(2, 50)),
)


@settings(max_examples=150)
@given(st.lists(BLOCK_GROUPS, min_size=8, max_size=40), st.integers())
def test_any_layout_between_the_bounds_has_its_headings_on_the_planned_pages(groups, seed):
    blocks = [block for group in groups for block in group]
    plan = plan_of(*blocks)
    assert sorted(plan.order) == list(range(len(blocks)))
    generator = random.Random(seed)
    between = [replace(block, lines=(generator.choice(block.lines),) * 2) for block in plan.blocks]
    ends = ends_of(between, generator.choice([TIGHT, LOOSE]))
    assert len(ends) == len(plan.page_ends)
    for position, block in enumerate(plan.blocks):
        if block.role == "boundary":
            assert sum(end <= (position, 0) for end in ends) == plan.page_of(plan.order[position])


@pytest.mark.parametrize(("lines_before", "next_block"), [(8, 25), (20, 1)])
def test_a_whole_table_breaks_only_if_it_would_leave_a_large_blank(lines_before, next_block):
    """After 8 lines and the caption, 692 − 9·24 = 476 pt are left, which hold 23 rows of 20 pt."""
    row = fixed_block(20, is_row=True, keep_next=True, is_keep_optional=True)
    table = [fixed_block(24, keep_next=True, role="table"), *[row] * 29, fixed_block(20, is_row=True)]
    plan = plan_of(text(lines_before), *table, HEADING, text(20))
    assert ends_of(plan.blocks, LOOSE)[0] == ends_of(plan.blocks, TIGHT)[0] == (next_block, 0)


def test_a_heading_does_not_end_a_page_with_three_lines_of_its_paragraph():
    assert ends_of([text(24), HEADING, text(5), text(20)])[0] == (2, 3)
    assert ends_of(plan_of(text(24), HEADING, text(5), text(20)).blocks)[0] == (1, 0)
