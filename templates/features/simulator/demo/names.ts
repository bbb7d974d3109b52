// Every name here is made up.
const words = (text: string): string[] => text.split(' ');

export const ADJECTIVES: readonly string[] = words(
  'Amber Brisk Copper Dappled Early Frosty Gallant Hazy Idle Jolly Keen Lunar Misty Nimble Olive Plucky Quiet Rusty Salty Tidal Upland Velvet Wistful Yonder Zesty Breezy Cobalt Drowsy Flinty Gilded Humble Inky',
);
export const NOUNS: readonly string[] = words(
  'Abacus Biscuit Compass Dumpling Ferry Gazette Harpoon Inkwell Kettle Lantern Marmalade Nutmeg Oboe Parasol Quill Radish Sextant Teacup Umbrella Walnut',
);
export const TOWNS: readonly string[] = words(
  'Brindlemere Corvale Dunmarrow Eskwater Fennick Glimstead Harrowmoss Larkspire Mossbury Nettlecombe Ottermouth Quillhaven',
);
export const CLUBS: readonly string[] = words('Athletic Rovers Town United Wanderers');
export const COLOURS: readonly string[] = words(
  'Blue Emerald Maroon Orange Purple Scarlet White Yellow',
);
