use leptos::ev::{KeyboardEvent, PointerEvent};
use leptos::html::Div;

use super::dots::dots;
use super::editor::Editor;
use crate::font::editing::{Stroke, Tool, draw_line};
use crate::frame::{Pixels, Rgb, Spot};
use crate::ui::prelude::*;

#[derive(Clone, Copy, Default)]
struct Hand {
    at: [isize; 2],
    /// While a pointer is down.
    stroke: Option<Stroke>,
}

/// Pixels to draw on by mouse, touch or keys.
#[component]
pub fn PixelGrid(
    editor: Editor,
    drawing: Watched<Pixels>,
    pen: Watched<Option<Rgb>>,
    on_change: HandlerOf<Pixels>,
) -> impl IntoView {
    let grid = NodeRef::<Div>::new();
    let hand = State::new(Hand::default());
    let cursor = move || {
        let size = drawing.with(|drawing| [drawing.width(), drawing.rows()]);
        [0, 1].map(|axis| (hand.get().at[axis].max(0) as usize).min(size[axis].saturating_sub(1)))
    };
    let under = move |event: &PointerEvent| {
        let bounds = grid.get()?.get_bounding_client_rect();
        let pitch = bounds.height() / drawing.with(Pixels::rows) as f64;
        let offset = [event.client_x() - bounds.left(), event.client_y() - bounds.top()];
        Some(offset.map(|css| (css / pitch).floor() as isize))
    };
    let draw = move |from, to, stroke| {
        let mut changed = drawing.get();
        draw_line(&mut changed, from, to, stroke);
        on_change.run(changed);
    };
    let flip = move |at: [isize; 2]| {
        let stroke =
            drawing.with(|it| Stroke::starting_at(it, at.map(|side| side as usize), pen.get()));
        editor.start_step();
        draw(at, at, stroke);
        stroke
    };

    let on_down = move |event: PointerEvent| {
        if let Some(at) = under(&event).filter(|_| event.is_primary() && event.button() == 0) {
            grid.get().map(|grid| grid.set_pointer_capture(event.pointer_id()));
            hand.set(Hand { at, stroke: Some(flip(at)) });
        }
    };
    let on_move = move |event: PointerEvent| {
        let Hand { at: from, stroke: Some(stroke) } = hand.get() else { return };
        if let Some(at) = under(&event).filter(|&at| event.is_primary() && at != from) {
            draw(from, at, stroke);
            hand.set(Hand { at, stroke: Some(stroke) });
        }
    };
    let on_key = move |event: KeyboardEvent| {
        let at = cursor().map(|side| side as isize);
        let step = match event.key().as_str() {
            "ArrowLeft" => [-1, 0],
            "ArrowRight" => [1, 0],
            "ArrowUp" => [0, -1],
            "ArrowDown" => [0, 1],
            "Enter" | " " => [0, 0],
            _ => return,
        };
        event.prevent_default();
        if step == [0, 0] {
            flip(at);
        } else if event.shift_key() {
            on_change.run(Tool::Shift(step).apply(&drawing.get()));
        } else {
            hand.set(Hand { at: [at[0] + step[0], at[1] + step[1]], stroke: None });
            keep_in_view(grid, cursor()[0], drawing.with(Pixels::width));
        }
    };
    let cursor_words = move || {
        let [column, row] = cursor();
        let lit = drawing.with(|drawing| drawing.get(column, row));
        format!("{}, {}", Spot::Pixel { column, row }, if lit { "lit" } else { "dark" })
    };
    let pitch = move || {
        let (width, rows) = drawing.with(|it| (it.width().max(1), it.rows().max(1)));
        format!("clamp(16px, 98cqw / {width}, {}px)", (384 / rows).clamp(16, 32))
    };
    view! {
        <div class="pixel-frame">
            <div
                node_ref=grid
                class="pixel-grid"
                role="application"
                tabindex="0"
                aria-label="Drawing: arrow keys choose a pixel, Space flips it"
                style:font-size=pitch
                on:pointerdown=on_down
                on:pointermove=on_move
                on:lostpointercapture=move |_| hand.update(|hand| hand.stroke = None)
                on:keydown=on_key
            >
                {move || dots(&drawing.get(), Some(cursor()))}
            </div>
            <span class="unseen" aria-live="polite">{live(cursor_words)}</span>
        </div>
    }
    .into_any()
}

/// Centres a column of a drawing that is wider than its frame.
fn keep_in_view(grid: NodeRef<Div>, column: usize, columns: usize) -> Option<()> {
    let grid = grid.get()?;
    let frame = grid.parent_element()?;
    let left = f64::from(grid.client_width()) * column as f64 / columns.max(1) as f64;
    frame.set_scroll_left((left - f64::from(frame.client_width()) / 2.0) as _);
    Some(())
}
