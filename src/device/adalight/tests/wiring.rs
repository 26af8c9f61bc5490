use super::super::{Grid, Question, Wiring};
use crate::frame::{Frame, Pixels};

fn grids(across: usize, down: usize) -> impl Iterator<Item = Grid> + Clone {
    let grid = move |at: usize| Grid {
        across,
        down,
        by_columns: at & 4 != 0,
        zigzags: at & 8 != 0,
        ..Grid::default()
    };
    (0..16).map(move |at| grid(at).starting_at(at % 4))
}

#[test]
fn the_usual_panel_zigzags_down_and_up_from_the_top_left() {
    let places = Vec::from_iter(Wiring::default().places());
    assert_eq!(
        [0, 7, 8, 15, 16, 255].map(|at| places[at]),
        [[0, 0], [0, 7], [1, 7], [1, 0], [2, 0], [31, 0]]
    );
}

#[test]
fn each_panel_is_one_stretch_of_the_chain() {
    let panels = Grid { across: 2, from_right: true, ..Grid::default() };
    let places = Vec::from_iter(Wiring { panels, ..Wiring::in_rows([2, 2]) }.places());
    assert_eq!(places, [[2, 0], [3, 0], [2, 1], [3, 1], [0, 0], [1, 0], [0, 1], [1, 1]]);
}

#[test]
fn one_drawing_fits_each_question_and_the_answers_find_any_wiring() {
    let all_panels = grids(2, 3).chain(grids(2, 1)).chain(grids(1, 2)).chain([Grid::default()]);
    for (leds, panels) in grids(8, 4).flat_map(|leds| all_panels.clone().map(move |it| (leds, it)))
    {
        let real = Wiring { leds, panels };
        let (across, down) = (panels.across, panels.down);
        let mut wiring =
            Wiring { panels: Grid { across, down, ..Grid::default() }, ..Wiring::in_rows([8, 4]) };
        let (mut last, mut count) = (None, 0);
        while let Some(question) = Question::after(last, wiring) {
            let (sent, [columns, rows]) = (question.test_picture(wiring), real.size());
            let mut seen = Pixels::new(columns, rows);
            for ([x, y], [real_x, real_y]) in wiring.places().zip(real.places()) {
                seen.set(real_x, real_y, sent.get(x, y));
            }
            let mut choices = question.choices(wiring);
            choices.retain(|choice| choice.frame == Frame::Matrix(seen.clone()));
            assert_eq!(choices.len(), 1, "{question:?} of {real:?}");
            (wiring, last, count) = (choices[0].wiring, Some(question), count + 1);
        }
        assert!(wiring.places().eq(real.places()), "{real:?}");
        assert!(count == 3 || panels.count() > 1);
    }
}
