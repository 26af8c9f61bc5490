//! The first screen, and the frame around the tabs.

mod connection_bar;
mod display_picker;
mod drops;
mod failure_checklist;
mod hardware_choice;
mod header;
mod hero;
mod message_area;
mod other_hardware;
mod page;
mod presses;
mod purpose_choice;
mod record_button;
mod shortcuts;
mod tab_list;
mod tabs;
mod toasts;

pub use page::Page;
