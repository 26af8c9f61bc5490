use leptos::ev::KeyboardEvent;

use super::tab_list::tabs_of;
use crate::device::Kind;
use crate::ui::prelude::*;
use crate::ui::tab::{Group, Navigation};

/// The tabs in their groups, and the open one. The arrow keys run through all that are in sight.
#[component]
pub fn Tabs(kind: Kind) -> impl IntoView {
    let navigation = Navigation::get();
    let tabs = StoredValue::new(tabs_of(kind));
    let tab = move |index: usize| tabs.read_value()[index];
    let in_group = move |group| {
        Vec::from_iter((0..tabs.read_value().len()).filter(|&index| tab(index).group == group))
    };
    let current = Watched::new(move || navigation.open_among(&tabs.read_value()));
    let wants_expert = State::new(false);
    let is_expert_open = move || tab(current.get()).group == Group::Expert;
    let is_shown = move |group| group != Group::Expert || wants_expert.get() || is_expert_open();
    let toggle_expert = move |_| {
        wants_expert.set(!is_shown(Group::Expert));
        if is_expert_open() {
            navigation.open(tab(0).name);
        }
    };

    let on_key = move |event: KeyboardEvent| {
        let shown = Group::ALL.into_iter().filter(|&group| is_shown(group));
        let order = Vec::from_iter(shown.flat_map(in_group));
        let at = order.iter().position(|&index| index == current.get()).unwrap_or(0);
        let next = match event.key().as_str() {
            "ArrowRight" | "ArrowDown" => at + 1,
            "ArrowLeft" | "ArrowUp" => at + order.len() - 1,
            "Home" => 0,
            "End" => order.len() - 1,
            _ => return,
        };
        event.prevent_default();
        wants_expert.set(is_shown(Group::Expert));
        navigation.go_to(tab(order[next % order.len()]).name);
    };
    let button = move |index: usize| {
        let selected = move || current.get() == index;
        let open = move |_| {
            wants_expert.set(is_shown(Group::Expert));
            navigation.open(tab(index).name);
        };
        view! {
            <button
                type="button"
                role="tab"
                id=format!("tab-{index}")
                aria-controls="tab-panel"
                aria-selected=move || selected().to_string()
                tabindex=move || if selected() { "0" } else { "-1" }
                on:click=open
            >
                {tab(index).name}
            </button>
        }
    };
    let list = move |group: Group| {
        let heading = match group {
            Group::Expert => view! {
                <button type="button" aria-expanded=move || is_shown(group).to_string() on:click=toggle_expert>
                    {group.name()}
                </button>
            }
            .into_any(),
            _ => view! { <span aria-hidden="true">{group.name()}</span> }.into_any(),
        };
        view! {
            <div>
                {heading}
                <div role="tablist" aria-label=format!("{} tabs", group.name()) hidden=move || !is_shown(group) on:keydown=on_key>
                    {in_group(group).into_iter().map(button).collect_views()}
                </div>
            </div>
        }
    };
    let groups = Group::ALL.into_iter().filter(|&group| !in_group(group).is_empty());
    view! {
        <div class="tabs">
            <div class="tab-groups">{groups.map(list).collect_views()}</div>
            <div id="tab-panel" role="tabpanel" aria-labelledby=move || format!("tab-{}", current.get())>
                {afresh(move || untrack(tab(current.get()).view))}
                <a class="help" target="_blank" href=move || tab(current.get()).help_address(kind)>
                    "Help with this tab"
                </a>
            </div>
        </div>
    }
}
